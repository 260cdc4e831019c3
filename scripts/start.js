// `npm start`: the Electron window where that is possible, and the same console in a browser where it is not.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { launch, standInFor } from "../bin/bundled-node.js";
import { electronBinary, electronPackage } from "./browsers.js";
import { buildIfStale, installIfMissing, node, root } from "./checkout.js";

const DOWNLOAD_TIMEOUT_MS = 120_000;
const PROBE_TIMEOUT_MS = 20_000;
const BROWSER_OPTIONS = /^(--port|--json$|--help$|-h$)/;

const args = process.argv.slice(2);
// Terminals inside editors set this, and it would make Electron a plain Node.
const { ELECTRON_RUN_AS_NODE: _, ...electronEnv } = process.env;

function failureOf({ status, signal, error, stderr }) {
  if (status === 0) return null;
  if (error) return error.code === "ETIMEDOUT" ? "it took too long" : error.message;
  return stderr.trim().split("\n")[0] || `it ended with ${signal ?? status}`;
}

function attempt(command, commandArgs, timeout) {
  const options = { env: electronEnv, timeout, killSignal: "SIGKILL", encoding: "utf8" };
  return failureOf(spawnSync(command, commandArgs, options));
}

function whyNoBinary() {
  if (electronBinary()) return null;
  if (process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) return "ELECTRON_SKIP_BINARY_DOWNLOAD is set";
  console.error("Downloading Electron, once…");
  const failure = attempt(node(), [join(electronPackage, "install.js")], DOWNLOAD_TIMEOUT_MS);
  return failure && `its binary could not be downloaded (${failure}); \`npx install-electron\` tries again`;
}

function whyNoElectron() {
  const browserOption = args.find((arg) => BROWSER_OPTIONS.test(arg));
  if (browserOption) return `${browserOption} is for the browser console`;
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return "there is no display";
  }
  const absence = whyNoBinary();
  if (absence) return absence;
  // It may be here and still not run: as root, or without its sandbox helper or a system library.
  const failure = attempt(electronBinary(), ["--version"], PROBE_TIMEOUT_MS);
  return failure && `it does not run here (${failure})`;
}

installIfMissing();
buildIfStale();
const obstacle = whyNoElectron();
if (obstacle) {
  console.error(`The Electron window is not opened, because ${obstacle}.`);
  launch(node(), join(root, "bin", "bureau.js"), ["serve", ...args]);
} else {
  // In a process group of its own, so that Ctrl-C reaches it once, through this process.
  const detached = process.platform !== "win32";
  standInFor(spawn(electronBinary(), [root, ...args], { env: electronEnv, stdio: "inherit", detached }));
}
