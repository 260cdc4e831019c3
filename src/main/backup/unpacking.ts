/** The part of a restore that runs in a worker: all of it is done to a copy that is no workspace yet. */
import { dirname } from "node:path";
import type { Instant } from "../../shared/time.ts";
import { waitingApprovals } from "../approvals/records.ts";
import { appendAudit } from "../audit/log.ts";
import { verifyAudit } from "../audit/verify.ts";
import { doubtUnfinishedSubmissions } from "../customers/onboarding/submissions.ts";
import type { Job } from "../jobs/job.ts";
import { type Database, inTransaction, openDatabase } from "../store/database.ts";
import { migrate } from "../store/migrate.ts";
import { MIGRATIONS } from "../store/migrations/index.ts";
import { type Archive, damaged, unpackArchive } from "./archive.ts";
import { isIntact } from "./integrity.ts";
import { type BackupContents, backupContentsSchema } from "./secrets.ts";

export interface Unpacking {
  archive: Archive;
  databaseKey: Uint8Array;
  /** In a folder of its own. */
  path: string;
}

/** Gives `use` the archive's database, checked and brought up to this version, and its contents. */
export async function withUnpacked<Value>(
  { archive, databaseKey, path }: Unpacking,
  job: Job,
  use: (db: Database, contents: unknown) => Value,
): Promise<Value> {
  const contents = await unpackArchive(archive, databaseKey, path, job);
  const db = openDatabase(path, Buffer.from(databaseKey));
  try {
    if (!isIntact(db, job)) throw damaged(archive, "holds a damaged database");
    migrate(db, MIGRATIONS, dirname(path));
    return use(db, contents);
  } finally {
    db.close();
  }
}

/** The desk went on after the backup, so what was still to do then may have been done since. */
function distrustPending(db: Database): void {
  db.exec("DELETE FROM quotes; DELETE FROM comparisons");
  doubtUnfinishedSubmissions(db);
}

export function unpackBackup(
  input: Unpacking & { at: Instant; actor: string },
  job: Job,
): Promise<BackupContents & { warnings: string[] }> {
  const { archive, at, actor } = input;
  const { madeAt, isChainWhole } = archive.header;
  return withUnpacked(input, job, (db, contents) => {
    job.progress("Checking the audit chain", 0);
    const { problem } = verifyAudit(db);
    if (problem && isChainWhole) throw damaged(archive, `has a broken audit chain (${problem})`);
    inTransaction(db, () => {
      distrustPending(db);
      const text = `The workspace was restored from a backup of ${madeAt}. What was done after that is not in this log.`;
      appendAudit(db, { at, actor, action: "workspace.restored", subject: "workspace", text });
    });
    const warnings = problem
      ? [`The audit chain was broken already when this backup was made. ${problem}`]
      : [];
    const waiting = waitingApprovals(db).map(({ id }) => id);
    if (waiting.length > 0) {
      warnings.push(
        `These requests for approval may have been carried out since: ${waiting.join(", ")}. An order among them now stands as unknown; look before approving any other.`,
      );
    }
    return { ...backupContentsSchema.parse(contents), warnings };
  });
}
