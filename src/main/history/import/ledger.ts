/**
 * An import is all or nothing, yet the desk must be able to save an order meanwhile. So it is not one transaction:
 *
 *   1. Its orders are written in short transactions, numbered downwards from -1, below those of earlier imports.
 *   2. One audit entry commits it. That names its lowest number, and holds a digest of its records.
 *   3. Each order gets an audit entry of its own, again in short transactions.
 *
 * No query shows an order below the last committed number. What an import leaves when it ends before step 2 is
 * thus invisible, has no entry in the chain, and can be deleted at leisure. After step 2, the digest vouches for
 * the orders until step 3 is done.
 */
import { createHash } from "node:crypto";
import { z } from "zod";
import { type Database, prepared } from "../../store/database.ts";

export const IMPORTS_SUBJECT = "history/imports";

const LAST_IMPORT = `FROM audit WHERE subject = '${IMPORTS_SUBJECT}' ORDER BY seq DESC LIMIT 1`;
const LOWEST_SHOWN = `coalesce((SELECT detail ->> 'lowest' ${LAST_IMPORT}), 0)`;

/** For every query of `orders` that takes in imported ones. Any index decides it, and the plus leaves the choice alone. */
export const IS_SHOWN = `+orders.seq >= ${LOWEST_SHOWN}`;
/** For every query of the orders that the desk itself looks after. */
export const IS_OWN = "+orders.seq >= 0";
/** The leftovers of step 1, lowest first. */
export const LEFTOVERS = `SELECT seq FROM orders WHERE seq < ${LOWEST_SHOWN} ORDER BY seq`;

const commitSchema = z.object({
  file: z.string(),
  lowest: z.number(),
  highest: z.number(),
  digest: z.string(),
});
/** The `detail` of the entry of step 2. */
export type Commit = z.infer<typeof commitSchema>;

export function lastImport(db: Database): (Commit & { actor: string }) | null {
  const entry = prepared<{ detail: string; actor: string }>(db, `SELECT detail, actor ${LAST_IMPORT}`).get();
  return entry ? { ...commitSchema.parse(JSON.parse(entry.detail)), actor: entry.actor } : null;
}

export const LACKS_ENTRY = "NOT EXISTS (SELECT 1 FROM audit WHERE subject = 'order/' || orders.id)";

/** The import whose step 3 is not done. That step ends with the lowest order. */
export function unenteredImport(db: Database): (Commit & { actor: string }) | null {
  const last = lastImport(db);
  const sql = `SELECT 1 FROM orders WHERE seq = ? AND ${LACKS_ENTRY}`;
  return last && prepared(db, sql).get(last.lowest) ? last : null;
}

export function hasLooseEnds(db: Database): boolean {
  return prepared(db, LEFTOVERS).get() !== undefined || unenteredImport(db) !== null;
}

export function agreesWithDigest(db: Database, { lowest, highest, digest }: Commit): boolean {
  const sql = "SELECT record FROM orders WHERE seq BETWEEN ? AND ? ORDER BY seq DESC";
  const found = createHash("sha256");
  for (const { record } of prepared<{ record: string }>(db, sql).iterate(lowest, highest))
    found.update(record);
  return found.digest("hex") === digest;
}
