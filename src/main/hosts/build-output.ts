import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

function packageFolder(folder: string): string {
  const isRoot = existsSync(join(folder, "package.json")) || dirname(folder) === folder;
  return isRoot ? folder : packageFolder(dirname(folder));
}

/** A path under out/, whether this code runs from there or from its sources. */
export function builtPath(relativePath: string): string {
  return join(packageFolder(import.meta.dirname), "out", relativePath);
}

/** Where an installer has put a file that electron-builder.yml unpacks. Any other path stays as it is. */
export function outsideArchive(path: string): string {
  return path.replace(/([\\/]app\.asar)(?=[\\/])/, "$1.unpacked");
}
