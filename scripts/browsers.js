// Finds the binaries that Bureau and its tests can run in. Downloads nothing.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root } from "./checkout.js";

const CHROMIUM_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export const electronPackage = join(root, "node_modules", "electron");

/** Null if it is absent. Importing the `electron` package to ask would start a download. */
export function electronBinary() {
  const pointer = join(electronPackage, "path.txt");
  const name = existsSync(pointer) ? readFileSync(pointer, "utf8") : "electron";
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(electronPackage, "dist"), name);
  return existsSync(binary) ? binary : null;
}

/** The one that BUREAU_CHROMIUM names, else one on PATH, else Playwright's own. Null if there is none. */
export function chromiumBinary(playwrightsOwn) {
  if (process.env.BUREAU_CHROMIUM) return process.env.BUREAU_CHROMIUM;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = CHROMIUM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, playwrightsOwn].find((path) => existsSync(path)) ?? null;
}
