name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    # A Debian container, since Ubuntu has Chromium only as a snap. The install test needs its Node 20.
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      options: --init --shm-size 1g --cap-add IPC_LOCK
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # The container's user does not own the checkout, which the install test clones.
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: npm audit --omit=dev --audit-level=high
      # Electron and the screens' libraries ship too, though npm counts them as development tools.
      - run: npm audit --audit-level=high

  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: macos-latest
            executable: dist/mac-arm64/Bureau.app/Contents/MacOS/Bureau
          - os: windows-latest
            executable: dist/win-unpacked/Bureau.exe
          - os: ubuntu-latest
            executable: dist/linux-unpacked/bureau-console
            display: xvfb-run --auto-servernum
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - if: runner.os == 'Linux'
        run: sudo apt-get update -qq && sudo apt-get install -y -qq xvfb libsecret-1-0
      - run: npm ci --no-audit --no-fund

      - name: Build unsigned
        if: github.ref_type != 'tag'
        run: npm run dist
      - name: Build and sign
        if: github.ref_type == 'tag'
        # A release must not come out unsigned for want of a secret. Linux packages are not signed.
        run: npm run dist -- -c.mac.forceCodeSigning=true -c.win.forceCodeSigning=true
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
          WIN_CSC_LINK: ${{ runner.os == 'Windows' && secrets.WIN_CSC_LINK || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ runner.os == 'Windows' && secrets.WIN_CSC_KEY_PASSWORD || '' }}

      - name: Test the packaged program
        run: ${{ matrix.display }} npx playwright test electron.spec.ts
        env:
          BUREAU_EXECUTABLE: ${{ matrix.executable }}

      - uses: actions/upload-artifact@v4
        with:
          name: bureau-${{ runner.os }}
          path: |
            dist/*.dmg
            dist/*.exe
            dist/*.deb
            dist/*.tar.gz
          if-no-files-found: error
