import { BureauError } from "../../../shared/errors.ts";
import type { Instant } from "../../../shared/time.ts";
import { appendAudit } from "../../audit/log.ts";
import type { Job } from "../../jobs/job.ts";
import { type Database, prepared } from "../../store/database.ts";
import { agreesWithDigest, LACKS_ENTRY, LEFTOVERS, unenteredImport } from "./ledger.ts";
import { pacedWriter } from "./pacing.ts";

const DROPPED_AT_ONCE = 200;
const ENTERED_AT_ONCE = 500;

/** Lowest first: SQLite numbers the desk's next order one above the highest, which must not fall below -1. */
async function dropLeftovers(db: Database, job: Job): Promise<void> {
  const write = pacedWriter(db);
  const drop = prepared(db, `DELETE FROM orders WHERE seq IN (${LEFTOVERS} LIMIT ${DROPPED_AT_ONCE})`);
  for (let dropped = 0; prepared(db, LEFTOVERS).get(); ) {
    job.progress("Clearing away an unfinished import", dropped);
    dropped += (await write(() => drop.run())).changes;
  }
}

async function enterOrders(db: Database, at: Instant, job: Job): Promise<void> {
  const commit = unenteredImport(db);
  if (!commit) return;
  const { file, actor, lowest, highest } = commit;
  if (!agreesWithDigest(db, commit)) {
    const message = `The orders imported from ${file} no longer agree with the audit log. Restore a backup.`;
    throw new BureauError("workspace_damaged", message);
  }
  const write = pacedWriter(db);
  const select = prepared<{ id: string; record: string; status: string }>(
    db,
    `SELECT id, record, status FROM orders WHERE seq BETWEEN ? AND ? AND ${LACKS_ENTRY} ORDER BY seq DESC`,
  );
  const entry = { at, actor, action: "order.imported", text: `Imported from ${file}.` };
  for (let top = highest; top >= lowest; top -= ENTERED_AT_ONCE) {
    job.progress("Writing the audit log", highest - top, highest - lowest + 1);
    const orders = select.all(Math.max(lowest, top - ENTERED_AT_ONCE + 1), top);
    if (orders.length === 0) continue;
    await write(() => {
      for (const { id, record, status } of orders) {
        appendAudit(db, { ...entry, subject: `order/${id}`, detail: { status }, state: record });
      }
    });
  }
}

/** A task: ties up what the last import left, however it ended. It can be cut off and run again. */
export async function finishImport({ at }: { at: Instant }, job: Job): Promise<void> {
  const db = job.openDatabase();
  await dropLeftovers(db, job);
  await enterOrders(db, at, job);
}
