import type { BundleLabel } from "../../../shared/bundle.ts";
import type { AuditHead } from "../../../shared/contract/history.ts";
import type { CallOutput } from "../../../shared/contract/index.ts";
import { chainHash, ENTRY_COLUMNS, type Entry, nextHash } from "../../audit/log.ts";
import { recordsAgainstEntries } from "../../audit/verify.ts";
import type { Job } from "../../jobs/job.ts";
import { type Database, prepared } from "../../store/database.ts";

type Progress = Job["progress"];
type Verdict = CallOutput<"audit.verify">;

function headOutOfReach({ anchor, head }: BundleLabel, exported: AuditHead): string | null {
  if (exported.entries >= anchor.entries && exported.entries <= head.entries) return null;
  return `The exported head is at entry ${exported.entries}, and this bundle reaches from entry ${anchor.entries} to ${head.entries}, so neither vouches for the other.`;
}

function breakInChain(
  db: Database,
  label: BundleLabel,
  exported: AuditHead | undefined,
  progress: Progress,
): string | null {
  const { anchor, head } = label;
  const disclosed = prepared<Entry>(db, `SELECT ${ENTRY_COLUMNS} FROM audit WHERE seq = ?`);
  const withheld = prepared<string>(
    db,
    "SELECT lower(hex(digest)) FROM withheld_entries WHERE seq = ?",
  ).pluck();
  let { hash } = anchor;
  for (let seq = anchor.entries; ; ) {
    if (seq === exported?.entries && hash !== exported.hash) {
      return `Entry ${seq} is not the one in the exported head: the log was rewritten, or the head is of another workspace.`;
    }
    if (++seq > head.entries) break;
    progress("Following the chain", seq - anchor.entries, head.entries - anchor.entries);
    const entry = disclosed.get(seq);
    const digest = entry ? undefined : withheld.get(seq);
    if (entry) hash = chainHash(hash, entry);
    else if (digest) hash = nextHash(hash, digest);
    else return `Entry ${seq} is missing.`;
    if (entry && entry.hash !== hash)
      return `Entry ${seq}, or one left out just before it, was altered or moved.`;
  }
  if (hash !== head.hash) return "The entries do not lead to the bundle's head.";
  const stray = prepared<number>(db, "SELECT seq FROM audit WHERE seq <= ? OR seq > ? LIMIT 1").pluck();
  const seq = stray.get(anchor.entries, head.entries);
  return seq === undefined ? null : `Entry ${seq} lies outside the chain.`;
}

/** Apart from a workspace's own check, in which an entry that is left out must count as removed. */
export function verifyBundle(
  db: Database,
  label: BundleLabel,
  head: AuditHead | undefined,
  progress: Progress,
): Verdict {
  const countOf = (table: string) => prepared<number>(db, `SELECT count(*) FROM ${table}`).pluck().get() ?? 0;
  const orders = countOf("orders");
  const problem =
    (head ? headOutOfReach(label, head) : null) ??
    breakInChain(db, label, head, progress) ??
    recordsAgainstEntries(db, progress) ??
    (orders === label.orders ? null : `It was made with ${label.orders} orders, and holds ${orders}.`);
  return { ok: problem === null, entries: countOf("audit"), problem, ...(head && { head }) };
}

export function verifyOpenBundle(
  { label, head }: { label: BundleLabel; head?: AuditHead },
  job: Job,
): Verdict {
  return verifyBundle(job.openDatabase({ readonly: true }), label, head, job.progress);
}
