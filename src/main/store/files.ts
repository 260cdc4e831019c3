import { closeSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { z } from "zod";
import { explainingStorage, failureCode } from "./failures.ts";

export const PRIVATE_FILE = 0o600;
export const PRIVATE_FOLDER = 0o700;

function flush(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Gives a finished draft its name. After a crash or a power cut, `path` is the old file or the whole new one. */
export function publishFile(draftPath: string, path: string): void {
  flush(draftPath, "r+");
  renameSync(draftPath, path);
  // Windows cannot open a folder, and journals the rename itself.
  if (process.platform !== "win32") flush(dirname(path), "r");
}

export function writeJsonFile(path: string, value: unknown): void {
  const draftPath = `${path}.draft`;
  explainingStorage(path, () => {
    try {
      writeFileSync(draftPath, `${JSON.stringify(value, null, 2)}\n`, { mode: PRIVATE_FILE });
      publishFile(draftPath, path);
    } finally {
      rmSync(draftPath, { force: true });
    }
  });
}

export function readJsonFile<Value>(path: string, schema: z.ZodType<Value>): Value | "absent" | "damaged" {
  return explainingStorage(path, () => {
    try {
      // trim() also drops the byte order mark that an editor may have added.
      return schema.safeParse(JSON.parse(readFileSync(path, "utf8").trim())).data ?? "damaged";
    } catch (error) {
      if (error instanceof SyntaxError) return "damaged";
      if (["ENOENT", "ENOTDIR"].includes(failureCode(error))) return "absent";
      throw error;
    }
  });
}
