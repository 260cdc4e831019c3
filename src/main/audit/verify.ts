import type { AuditHead } from "../../shared/contract/history.ts";
import type { CallOutput } from "../../shared/contract/index.ts";
import {
  agreesWithDigest,
  type Commit,
  IS_SHOWN,
  LACKS_ENTRY,
  unenteredImport,
} from "../history/import/ledger.ts";
import type { Job } from "../jobs/job.ts";
import { type Database, prepared } from "../store/database.ts";
import { chainHash, ENTRY_COLUMNS, type Entry, HASH_BEFORE_FIRST, sha256 } from "./log.ts";

type Progress = Job["progress"];
type Verdict = CallOutput<"audit.verify">;

/** Records whose last entry carries their state. */
interface Vouched {
  noun: string;
  step: string;
  /** What has the columns `id` and `record`. */
  rows: string;
  topic: string;
  /** Which of a subject's entries carry the state, and how. */
  entries: string;
  state: string;
  stateOf(record: string): string;
}

const BY_HASH = { entries: "state_hash IS NOT NULL", state: "state_hash", stateOf: sha256 };

/** Without the orders of an import that was cut short of its entries: its digest vouches for those. */
function vouchedOrders(unentered: Commit | null): Vouched {
  const isEntered = unentered
    ? `NOT (seq BETWEEN ${unentered.lowest} AND ${unentered.highest} AND ${LACKS_ENTRY})`
    : "TRUE";
  const rows = `(SELECT id, record FROM orders WHERE ${IS_SHOWN} AND ${isEntered})`;
  return { ...BY_HASH, noun: "Order", step: "Checking orders", rows, topic: "order" };
}

const VOUCHED: readonly Vouched[] = [
  {
    noun: "The comparison of quotes for",
    step: "Checking quotes",
    rows: "(SELECT order_id AS id, record FROM order_comparisons)",
    topic: "order",
    entries: "action = 'order.created' AND detail ->> 'comparisonHash' IS NOT NULL",
    state: "detail ->> 'comparisonHash'",
    stateOf: sha256,
  },
  {
    ...BY_HASH,
    noun: "The dossier of",
    step: "Checking dossiers",
    rows: "parties",
    topic: "party",
    entries: "action IN ('party.created', 'party.edited')",
  },
  {
    noun: "The case of",
    step: "Checking cases",
    rows: "(SELECT id, cases.record FROM parties JOIN cases USING (seq))",
    topic: "party",
    entries: "detail -> 'case' IS NOT NULL",
    state: "detail -> 'case'",
    stateOf: (record) => record,
  },
  { ...BY_HASH, noun: "Notice", step: "Checking notices", rows: "notices", topic: "notice" },
];

function countOf(db: Database, rows: string): number {
  return prepared<number>(db, `SELECT count(*) FROM ${rows}`).pluck().get() ?? 0;
}

function breakInChain(db: Database, total: number, progress: Progress): string | null {
  let previous = { seq: 0, hash: HASH_BEFORE_FIRST };
  for (const entry of prepared<Entry>(db, `SELECT ${ENTRY_COLUMNS} FROM audit ORDER BY seq`).iterate()) {
    progress("Following the chain", previous.seq, total);
    if (entry.seq !== previous.seq + 1) return `Entry ${previous.seq + 1} is missing.`;
    if (entry.hash !== chainHash(previous.hash, entry)) return `Entry ${entry.seq} was altered or moved.`;
    previous = entry;
  }
  return null;
}

function departureFromHead(db: Database, total: number, head: AuditHead): string | null {
  const otherwise = "Or the head is of another workspace.";
  if (total < head.entries) {
    return `The log ends at entry ${total}, but had ${head.entries} when the head was exported: its end was cut off. ${otherwise}`;
  }
  const hash = prepared<string>(db, "SELECT hash FROM audit WHERE seq = ?").pluck().get(head.entries);
  if ((hash ?? HASH_BEFORE_FIRST) === head.hash) return null;
  return `Entry ${head.entries} is not the one in the exported head: the log was rewritten. ${otherwise}`;
}

function disagreement(db: Database, vouched: Vouched, progress: Progress): string | null {
  const { noun, step, rows, topic, entries, state, stateOf } = vouched;
  const records = prepared<{ id: string; record: string; state: string | null }>(
    db,
    `SELECT id, record,
       (SELECT ${state} FROM audit WHERE subject = '${topic}/' || kept.id AND ${entries} ORDER BY seq DESC LIMIT 1) AS state
     FROM ${rows} AS kept`,
  );
  const total = countOf(db, rows);
  let done = 0;
  for (const row of records.iterate()) {
    progress(step, done++, total);
    if (stateOf(row.record) !== row.state)
      return `${noun} ${row.id} no longer agrees with its audit entries.`;
  }
  const id = `substr(subject, ${topic.length + 2})`;
  const removed = prepared<string>(
    db,
    `SELECT ${id} FROM audit WHERE subject GLOB '${topic}/*'
     AND CASE WHEN EXISTS (SELECT 1 FROM ${rows} WHERE id = ${id}) THEN FALSE ELSE ${entries} END LIMIT 1`,
  )
    .pluck()
    .get();
  return removed === undefined ? null : `${noun} ${removed} has audit entries, but was removed.`;
}

export function recordsAgainstEntries(db: Database, progress: Progress): string | null {
  const unentered = unenteredImport(db);
  if (unentered && !agreesWithDigest(db, unentered)) {
    return `The orders imported from ${unentered.file} no longer agree with their audit entry.`;
  }
  let problem: string | null = null;
  for (const vouched of [vouchedOrders(unentered), ...VOUCHED])
    problem ??= disagreement(db, vouched, progress);
  return problem;
}

export function verifyAudit(db: Database, head?: AuditHead, progress: Progress = () => {}): Verdict {
  // One snapshot, since the owner may be writing meanwhile.
  return db.transaction(() => {
    const entries = countOf(db, "audit");
    const problem =
      breakInChain(db, entries, progress) ??
      (head ? departureFromHead(db, entries, head) : null) ??
      recordsAgainstEntries(db, progress);
    return { ok: problem === null, entries, problem, ...(head && { head }) };
  })();
}

export function verifyInWorker({ head }: { head?: AuditHead }, job: Job): Verdict {
  return verifyAudit(job.openDatabase({ readonly: true }), head, job.progress);
}
