import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { PRIVATE_FILE } from "../store/files.ts";
import { type FileSource, readStream, storageFailure } from "./streams.ts";

async function replaceWhole(source: FileSource, path: string): Promise<void> {
  const draftPath = join(dirname(path), `.bureau-${randomUUID()}.part`);
  try {
    const draft = createWriteStream(draftPath, { flags: "wx", mode: PRIVATE_FILE, flush: true });
    await pipeline(readStream(source), draft);
    await rename(draftPath, path);
  } finally {
    await rm(draftPath, { force: true });
  }
}

/** Afterwards `path` is the whole new file, or what it was before. */
export async function saveCopy(source: FileSource, path: string): Promise<void> {
  const existing = await stat(path).catch(() => null);
  // A pipe or a device is written to, never replaced.
  const saved =
    existing && !existing.isFile()
      ? pipeline(readStream(source), createWriteStream(path))
      : replaceWhole(source, existing ? await realpath(path) : path);
  await saved.catch(storageFailure(path));
}
