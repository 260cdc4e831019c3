import type { CallOutput } from "../../shared/contract/index.ts";
import { type Database, prepared } from "../store/database.ts";
import { chainHash, ENTRY_COLUMNS, type Entry, HASH_BEFORE_FIRST, sha256 } from "./log.ts";

function breakInChain(db: Database): string | null {
  let previous = { seq: 0, hash: HASH_BEFORE_FIRST };
  for (const entry of prepared<Entry>(db, `SELECT ${ENTRY_COLUMNS} FROM audit ORDER BY seq`).iterate()) {
    if (entry.seq !== previous.seq + 1) return `Entry ${previous.seq + 1} is missing.`;
    if (entry.hash !== chainHash(previous.hash, entry)) return `Entry ${entry.seq} was altered or moved.`;
    previous = entry;
  }
  return null;
}

function orderAgainstItsEntries(db: Database): string | null {
  const orders = prepared<{ id: string; record: string; stateHash: string | null }>(
    db,
    `SELECT id, record,
       (SELECT state_hash FROM audit WHERE subject = 'order/' || orders.id ORDER BY seq DESC LIMIT 1) AS stateHash
     FROM orders`,
  );
  for (const { id, record, stateHash } of orders.iterate()) {
    if (sha256(record) !== stateHash) return `Order ${id} no longer agrees with its audit entries.`;
  }
  const removed = prepared<{ id: string }>(
    db,
    `SELECT substr(subject, 7) AS id FROM audit
     WHERE subject GLOB 'order/*' AND substr(subject, 7) NOT IN (SELECT id FROM orders) LIMIT 1`,
  ).get();
  return removed ? `Order ${removed.id} has audit entries, but was removed.` : null;
}

export function verifyAudit(db: Database): CallOutput<"audit.verify"> {
  // One snapshot, since the owner may be writing meanwhile.
  return db.transaction(() => {
    const problem = breakInChain(db) ?? orderAgainstItsEntries(db);
    const entries = prepared<{ count: number }>(db, "SELECT count(*) AS count FROM audit").get()?.count ?? 0;
    return { ok: problem === null, entries, problem };
  })();
}
