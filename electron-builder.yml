# `npm run dist`. Signing and notarisation are set by environment variables: see docs/installing.md.
appId: app.bureau.console
productName: Bureau
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
directories:
  buildResources: resources
publish: null

# Both native modules ship Node-API binaries, which Electron loads as they are.
npmRebuild: false

files:
  - out/{main,preload,renderer,worker}/**
  - resources/*.png
  # The command line and its Node belong to the npm package.
  - "!out/main/cli.js"
  - "!**/node_modules/{node,node-bin-*,node-darwin-*,node-linux-*,node-win-*}/**"
  # What only a compiler needs, and the binaries for other processors. Each system below drops those of the others.
  - "!**/node_modules/node-addon-api/**"
  - "!**/node_modules/better-sqlite3-multiple-ciphers/{deps,src,build}/**"
  - "!**/node_modules/better-sqlite3-multiple-ciphers/prebuilds/!(*-${arch}.node)"
  - "!**/node_modules/@github/keytar/{src,script,build}/**"
  - "!**/node_modules/@github/keytar/prebuilds/!(*-${arch})/**"
  - "!**/node_modules/dejavu-fonts-ttf/ttf/!(DejaVuSans.ttf|DejaVuSans-Bold.ttf)"

# The system loads a native module only from a real file. The worker runs from real files too, with all that it loads.
asarUnpack:
  - out/worker/**
  - node_modules/better-sqlite3-multiple-ciphers/**
  - node_modules/dejavu-fonts-ttf/**
  - node_modules/{pdfkit,fontkit,linebreak,brotli,dfa,fflate,png-js,restructure}/**
  - node_modules/{unicode-properties,unicode-trie,@noble/ciphers,@noble/hashes}/**
  - node_modules/@github/keytar/prebuilds/**
asar:
  # Otherwise a native module's JavaScript would leave the archive with it.
  smartUnpack: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Flipping a fuse breaks Electron's own signature, and Apple silicon runs nothing unsigned.
  resetAdHocDarwinSignature: true

# Each list of files names package.json, since one of exclusions alone would take in the whole checkout.
mac:
  files: [package.json, "!**/prebuilds/{linux,win32}*{,/**}"]
  target: dmg
  category: public.app-category.finance
  darkModeSupport: true
  hardenedRuntime: true
  entitlements: resources/entitlements.mac.plist
  entitlementsInherit: resources/entitlements.mac.plist

win:
  files: [package.json, "!**/prebuilds/{darwin,linux}*{,/**}"]
  target: nsis
nsis:
  oneClick: false
  # A workspace must outlive the program.
  deleteAppDataOnUninstall: false

linux:
  files: [package.json, "!**/prebuilds/{darwin,linuxmusl,win32}*{,/**}"]
  # No AppImage: its launcher turns Chromium's sandbox off wherever user namespaces are restricted.
  target: [deb, tar.gz]
  # `bureau` is the command line.
  executableName: bureau-console
  syncDesktopName: true
  category: Office;Finance
  maintainer: Bureau
extraMetadata:
  # A deb must name one, and Bureau has none.
  homepage: about:blank
