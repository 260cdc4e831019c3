/** The two halves of a backup that run in a worker. Between them, the desk reads the vault. */
import { createWriteStream, writeFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { verifyAudit } from "../audit/verify.ts";
import { type FileSink, storageFailure, writeFile } from "../files/streams.ts";
import type { Job } from "../jobs/job.ts";
import { openDatabase } from "../store/database.ts";
import { damagedDatabase, explainedDatabaseFailure, explainingStorage } from "../store/failures.ts";
import { PRIVATE_FILE } from "../store/files.ts";
import { type Packing, packArchive } from "./archive.ts";
import { isIntact } from "./integrity.ts";
import { type WantedSecret, wantedSecrets } from "./secrets.ts";

export interface Snapshot {
  version: number;
  auditProblem: string | null;
  wanted: WantedSecret[];
}

/** VACUUM INTO reads every page in one transaction, and writes the copy under the database's own key. */
export function takeSnapshot({ path, key }: { path: string; key: Uint8Array }, job: Job): Snapshot {
  const db = job.openDatabase({ readonly: true });
  job.progress("Copying the database", 0);
  explainingStorage(path, () => {
    writeFileSync(path, "", { mode: PRIVATE_FILE });
    try {
      db.prepare("VACUUM INTO ?").run(path);
    } catch (error) {
      throw explainedDatabaseFailure(db.name, error);
    }
  });
  const copy = openDatabase(path, Buffer.from(key), { readonly: true });
  try {
    if (!isIntact(copy, job)) throw damagedDatabase(db.name);
    job.progress("Checking the audit chain", 0);
    const version = Number(copy.pragma("user_version", { simple: true }));
    return { version, auditProblem: verifyAudit(copy).problem, wanted: wantedSecrets(copy) };
  } finally {
    copy.close();
  }
}

/** `target` is a held file, or the path of one to make. */
export async function sealBackup(
  { target, ...packing }: Packing & { target: FileSink | string },
  job: Job,
): Promise<void> {
  const chunks = packArchive("backup", packing, job);
  if (typeof target !== "string") return writeFile(target, chunks);
  const file = createWriteStream(target, { mode: PRIVATE_FILE, flush: true });
  await pipeline(chunks, file).catch(storageFailure(target));
}
