/** Builds a bundle's database from nothing. What is not named here cannot be in it. */
import { dirname } from "node:path";
import type { BundleLabel } from "../../../shared/bundle.ts";
import { BureauError } from "../../../shared/errors.ts";
import { describePeriod, type Period } from "../../../shared/period.ts";
import {
  chainHead,
  ENTRY_COLUMNS,
  type Entry,
  entryDigest,
  HASH_BEFORE_FIRST,
  insertEntry,
} from "../../audit/log.ts";
import { type Packing, packArchive } from "../../backup/archive.ts";
import { type FileSink, writeFile } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import { type Database, inTransaction, openDatabase, prepared } from "../../store/database.ts";
import { migrate } from "../../store/migrate.ts";
import { MIGRATIONS } from "../../store/migrations/index.ts";
import { periodCriteria } from "../criteria.ts";
import { IMPORTS_SUBJECT, IS_SHOWN, unenteredImport } from "../import/ledger.ts";
import { verifyBundle } from "./verify.ts";

export interface BundleRequest extends Omit<Packing, "facts" | "contents"> {
  sink: FileSink;
  facts: Omit<Packing["facts"], "version" | "isChainWhole">;
  label: Pick<BundleLabel, "desk" | "madeBy" | "madeAt" | "period">;
}

/** A workspace's tables, all empty, and one more for the entries that are left out. */
export function newBundleDatabase(path: string, key: Uint8Array): Database {
  const db = openDatabase(path, Buffer.from(key));
  migrate(db, MIGRATIONS, dirname(path));
  db.exec("CREATE TABLE withheld_entries (seq INTEGER PRIMARY KEY, digest BLOB NOT NULL) STRICT");
  return db;
}

function copyOrders(from: Database, to: Database, period: Period, job: Job): number {
  const criteria = periodCriteria(period);
  const rows = prepared<{ comparison: string | null }>(
    from,
    `SELECT seq, id, orders.record, search_text, order_comparisons.record AS comparison
     FROM orders LEFT JOIN order_comparisons ON order_id = id
     WHERE ${[IS_SHOWN, ...criteria.map(({ where }) => where)].join(" AND ")}`,
  ).iterate(Object.assign({}, ...criteria.map(({ values }) => values)));
  const addOrder = prepared(
    to,
    "INSERT INTO orders (seq, id, record, search_text) VALUES (@seq, @id, @record, @search_text)",
  );
  const addComparison = prepared(to, "INSERT INTO order_comparisons VALUES (@id, @comparison)");
  let copied = 0;
  for (const row of rows) {
    job.progress("Copying orders", copied++);
    addOrder.run(row);
    if (row.comparison !== null) addComparison.run(row);
  }
  return copied;
}

/** Imported orders are shown only as far as the entry of the last import says, so they need it with them. */
function importEntryNeeded(from: Database, to: Database): number | undefined {
  if (!prepared(to, "SELECT 1 FROM orders WHERE seq < 0").get()) return undefined;
  if (unenteredImport(from)) {
    throw new BureauError(
      "workspace_busy",
      "An import is still being entered in the audit log. Try again when it is done.",
    );
  }
  return prepared<number>(from, "SELECT max(seq) FROM audit WHERE subject = ?").pluck().get(IMPORTS_SUBJECT);
}

/** Of an entry that is about anything but these orders, only its digest is copied. */
function copyChain(from: Database, to: Database, job: Job): Pick<BundleLabel, "anchor" | "head"> {
  const head = chainHead(from);
  const hasOrder = prepared(to, "SELECT 1 FROM orders WHERE id = ?");
  const withhold = prepared(to, "INSERT INTO withheld_entries VALUES (?, unhex(?))");
  let anchor = { entries: 0, hash: HASH_BEFORE_FIRST };
  const importSeq = importEntryNeeded(from, to);
  let hasBegun = false;
  for (const entry of prepared<Entry>(from, `SELECT ${ENTRY_COLUMNS} FROM audit ORDER BY seq`).iterate()) {
    job.progress("Copying the audit trail", entry.seq, head.entries);
    const isOfOrder =
      entry.subject.startsWith("order/") && hasOrder.get(entry.subject.slice("order/".length));
    if (isOfOrder || entry.seq === importSeq) {
      hasBegun = true;
      insertEntry(to, entry);
    } else if (hasBegun) withhold.run(entry.seq, entryDigest(entry));
    else anchor = { entries: entry.seq, hash: entry.hash };
  }
  return { anchor, head };
}

function fill(to: Database, given: BundleRequest["label"], job: Job): BundleLabel {
  const from = job.openDatabase({ readonly: true });
  // One snapshot, since the desk goes on meanwhile.
  return from.transaction(() =>
    inTransaction(to, () => {
      const orders = copyOrders(from, to, given.period, job);
      if (orders > 0) return { ...given, orders, ...copyChain(from, to, job) };
      const message = `There are no orders in this period: ${describePeriod(given.period)}. No bundle was made.`;
      throw new BureauError("not_found", message);
    }),
  )();
}

export async function packBundle(
  request: BundleRequest,
  job: Job,
): Promise<{ label: BundleLabel; problem: string | null }> {
  const db = newBundleDatabase(request.databasePath, request.databaseKey);
  const label = fill(db, request.label, job);
  const { problem } = verifyBundle(db, label, undefined, job.progress);
  const version = Number(db.pragma("user_version", { simple: true }));
  db.close();
  const facts = { ...request.facts, version, isChainWhole: problem === null };
  await writeFile(request.sink, packArchive("bundle", { ...request, facts, contents: label }, job));
  return { label, problem };
}
