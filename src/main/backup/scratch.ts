import { rm } from "node:fs/promises";
import { makeStagingFolder, sweepStagingFolders } from "../files/staging.ts";

/** Lends `work` a folder, on this thread, so that a worker that is cut off leaves nothing behind. */
export async function withScratch<Value>(
  parent: string,
  work: (scratch: string) => Promise<Value>,
): Promise<Value> {
  await sweepStagingFolders(parent);
  const scratch = makeStagingFolder(parent);
  try {
    return await work(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
