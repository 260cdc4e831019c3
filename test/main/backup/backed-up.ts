import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";

/** Saves what a call answered with, and returns its path. */
export async function saved({ desk }, { file }) {
  const path = join(scratchFolder(), file.name);
  await desk.files.saveAs(file.id, path);
  return path;
}

export async function backupOf(opened) {
  return saved(opened, await opened.call("backups.create"));
}

/** A desk on a folder that does not exist yet, as on another computer. */
export function elsewhere(options = {}) {
  const opened = deskOn(join(scratchFolder(), "new", "desk"), options);
  const give = async (name, path, input) =>
    opened.call(name, { fileId: (await opened.desk.files.offer(path)).id, ...input });
  return {
    ...opened,
    restore: (path, input) => give("backups.restore", path, input),
    openBundle: (path, input) => give("bundles.open", path, input),
  };
}

export function flipByte(path, position) {
  const descriptor = openSync(path, "r+");
  const byte = Buffer.alloc(1);
  readSync(descriptor, byte, 0, 1, position);
  byte[0] ^= 1;
  writeSync(descriptor, byte, 0, 1, position);
  closeSync(descriptor);
}
