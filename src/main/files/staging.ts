import { mkdtempSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { explainingStorage, failureCode } from "../store/failures.ts";

const FOLDER_NAME = /^bureau-files-(\d+)-\w{6}$/;

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return failureCode(error) === "ESRCH";
  }
}

/** A folder that only this account can enter, named for this process. */
export function makeStagingFolder(parent: string): string {
  return explainingStorage(parent, () => mkdtempSync(join(parent, `bureau-files-${process.pid}-`)));
}

/** Frees the space that a crashed process left. Its keys went with it, so nothing there can be read. */
export async function sweepStagingFolders(parent: string): Promise<void> {
  const abandoned = (await readdir(parent).catch(() => [])).filter((name) => {
    const pid = FOLDER_NAME.exec(name)?.[1];
    return pid !== undefined && hasEnded(Number(pid));
  });
  // Another account's folder refuses, and is that account's to sweep.
  await Promise.allSettled(abandoned.map((name) => rm(join(parent, name), { recursive: true })));
}
