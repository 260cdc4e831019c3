import type { CallOutput } from "../../../shared/contract/index.ts";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { NOT_SCREENED, type Subject } from "../../../shared/screening.ts";
import type { Job } from "../../jobs/job.ts";
import { openTable } from "../../tables/table.ts";
import { listedEntries, loadedLists } from "../lists/records.ts";
import { readName, readSubjects, readType, type TableFile, TYPE_COLUMN } from "../lists/subject-table.ts";
import { comparePair, createMatcher } from "./matcher.ts";
import type { Screening } from "./screen.ts";

export function screenInWorker(subjects: Subject[], job: Job): Screening {
  const db = job.openDatabase({ readonly: true });
  job.progress("Reading the lists", 0);
  // One snapshot, since a list may be replaced meanwhile.
  const { lists, entries } = db.transaction(() => ({ lists: loadedLists(db), entries: listedEntries(db) }))();
  if (lists.length === 0) return { outcome: "not_screened" };
  const matcher = createMatcher(entries);
  const hits = subjects.map((subject, done) => {
    job.progress("Screening names", done, subjects.length);
    return matcher.screen(subject);
  });
  return { outcome: "screened", lists, hits };
}

export async function screenTable(
  file: TableFile & { thisYear: number },
  job: Job,
): Promise<CallOutput<"lists.screenTable">> {
  const { rows, warnings } = await readSubjects(file, {}, job);
  const subjects = rows.map(({ subject }) => subject);
  const screening = screenInWorker(subjects, job);
  if (screening.outcome === "not_screened") {
    throw new BureauError("not_screened", `${NOT_SCREENED} Load one, and screen the names again.`);
  }
  const results = screening.hits.map((hits, at) => ({
    name: subjects[at]?.name ?? "",
    hits: hits.map(({ entry: _entry, ...hit }) => hit),
  }));
  return { results, lists: screening.lists, warnings };
}

export async function comparePairs(
  { source, encoding }: TableFile,
  job: Job,
): Promise<CallOutput<"lists.comparePairs">> {
  const table = await openTable(source, {
    columns: { type: TYPE_COLUMN, query: {}, candidate: {} },
    encoding,
    maxBytes: LIMITS.listBytes,
    maxRows: LIMITS.screenedRows,
    onProgress: (share) => job.progress("Comparing names", share, 1),
  });
  const results = [];
  for await (const { cells } of table.rows()) {
    const pair = { query: readName(cells.query), candidate: readName(cells.candidate) };
    results.push({ ...pair, ...comparePair(readType(cells.type), pair.query, pair.candidate) });
  }
  return { results, warnings: table.warnings };
}
