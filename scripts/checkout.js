// Brings a checkout up to date. Runs under Node 20, with nothing installed.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundledNode } from "../bin/bundled-node.js";

export const root = fileURLToPath(new URL("..", import.meta.url));

const MODULES = join(root, "node_modules");
const BUILD_INPUTS = [
  "src",
  "electron.vite.config.ts",
  "worker.vite.config.ts",
  "package.json",
  "package-lock.json",
];
const BUILD_STAMP = join(root, "out", ".built");

/** When a file, or anything in a folder, last changed. 0 if it does not exist. */
function changedAtMs(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const inside = stats?.isDirectory() ? readdirSync(path).map((name) => changedAtMs(join(path, name))) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...inside);
}

function runOrExit(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...options });
  if (error) console.error(`${command} could not be run: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function npm(...args) {
  // On Windows npm is a batch file, which only a shell can run.
  runOrExit("npm", args, {
    shell: process.platform === "win32",
    stdio: ["ignore", process.stderr, "inherit"],
  });
}

export function node() {
  return bundledNode() ?? process.execPath;
}

/** Runs a package's command under the bundled Node, and ends this process if it fails. */
export function runTool(packageName, command, args) {
  const folder = join(MODULES, packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const env = { ...process.env, PATH: dirname(node()) + delimiter + process.env.PATH };
  runOrExit(node(), [join(folder, bin[command]), ...args], { env });
}

function lockedPackages(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

/** By version and not by date: switching branches touches the lock file without changing it. */
function matchesLock() {
  const installed = lockedPackages(join(MODULES, ".package-lock.json"));
  return Object.entries(lockedPackages(join(root, "package-lock.json"))).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

export function installIfMissing() {
  // A linked folder belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync(MODULES, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!matchesLock()) {
    console.error("Installing what Bureau needs…");
    // The native modules ship their binaries, but npm 10 would call node-gyp, which wants a compiler.
    npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
  }
  if (!bundledNode()) npm("rebuild", "node", "--ignore-scripts=false");
}

export function buildIfStale() {
  const inputsChangedAtMs = Math.max(...BUILD_INPUTS.map((path) => changedAtMs(join(root, path))));
  if (changedAtMs(BUILD_STAMP) >= inputsChangedAtMs) return;
  console.error("Building Bureau…");
  const startedAt = new Date();
  runTool("electron-vite", "electron-vite", ["build", "--logLevel", "warn"]);
  runTool("vite", "vite", ["build", "--config", "worker.vite.config.ts", "--logLevel", "warn"]);
  writeFileSync(BUILD_STAMP, "");
  // A file that was saved during the build must count as newer than it.
  utimesSync(BUILD_STAMP, startedAt, startedAt);
}
