import { createHash } from "node:crypto";
import type { ImportProblem } from "../../../shared/contract/history-files.ts";
import type { CallOutput } from "../../../shared/contract/index.ts";
import { BureauError } from "../../../shared/errors.ts";
import type { Job } from "../../jobs/job.ts";
import { type Database, prepared } from "../../store/database.ts";
import { searchText } from "../search.ts";
import { checkFile, type ImportRequest, openOrderFile, orderSorter } from "./checking.ts";
import { type Commit, lastImport } from "./ledger.ts";
import { type OrderFile, toImportedOrder } from "./order.ts";
import { pacedWriter } from "./pacing.ts";

type OrderRow = [seq: number, id: string, record: string, searchText: string];

/** Some 200 usual orders: a few tens of milliseconds. */
const BATCH_CHARACTERS = 256 * 1024;
const PROBLEMS_NAMED = 3;
const CHOICES = {
  dateOrder: "say whether the day or the month comes first (--date-order)",
  decimalMark: "say whether the decimal mark is a point or a comma (--decimal-mark)",
};

function refusal(problems: ImportProblem[]): BureauError {
  const named = problems.slice(0, PROBLEMS_NAMED).map(({ message }) => message);
  const more = problems.length > PROBLEMS_NAMED ? ["Further rows have problems too."] : [];
  const choice = problems.find(({ settledBy }) => settledBy)?.settledBy;
  const advice = choice ? [`To settle the whole file, ${CHOICES[choice]}.`] : [];
  const message = [...named, ...more, ...advice, "Nothing was imported."].join(" ");
  return new BureauError("invalid_input", message, choice ? { field: choice } : {});
}

/** One statement with rising numbers, since the search index writes a segment whenever either breaks off. */
function insert(db: Database, rows: OrderRow[]): void {
  const places = rows.map(() => "(?, ?, ?, ?)").join();
  prepared(db, `INSERT INTO orders (seq, id, record, search_text) VALUES ${places}`).run(
    rows.toReversed().flat(),
  );
}

async function writeHidden(file: OrderFile, db: Database, onRow: () => void): Promise<Omit<Commit, "file">> {
  const [write, sort, digest] = [pacedWriter(db), orderSorter(db), createHash("sha256")];
  const floor = lastImport(db)?.lowest ?? 0;
  const batch: OrderRow[] = [];
  let [lowest, characters] = [floor, 0];
  for await (const row of file.rows()) {
    onRow();
    const order = toImportedOrder(row);
    if (sort(order) !== "fresh") continue;
    const record = JSON.stringify(order);
    digest.update(record);
    batch.push([--lowest, order.id, record, searchText(order)]);
    characters += record.length;
    if (characters < BATCH_CHARACTERS) continue;
    await write(() => insert(db, batch.splice(0)));
    characters = 0;
  }
  if (batch.length > 0) await write(() => insert(db, batch));
  return { lowest, highest: floor - 1, digest: digest.digest("hex") };
}

/** A task: checks the whole file, and then takes step 1 of ledger.ts. The desk commits what it gives. */
export async function writeImport(
  request: ImportRequest,
  job: Job,
): Promise<CallOutput<"history.import"> & { commit: Commit | null }> {
  let progress = (share: number) => job.progress("Checking the file", share, 1);
  const file = await openOrderFile(request, (share) => progress(share));
  const db = job.openDatabase();
  const { fresh, skipped, problems, warnings } = await checkFile(file, db);
  if (problems.length > 0) throw refusal(problems);
  if (fresh === 0) return { imported: 0, skipped, warnings, commit: null };

  // The desk's commit comes later in the same log, and flushes these writes with its own.
  db.pragma("synchronous = NORMAL");
  let rows = 0;
  progress = () => {};
  const written = await writeHidden(file, db, () => job.progress("Adding orders", rows++, fresh + skipped));
  if (rows !== fresh + skipped) {
    const message = `${request.source.name} changed while it was being read. Nothing was imported.`;
    throw new BureauError("invalid_input", message);
  }
  const imported = written.highest - written.lowest + 1;
  const commit = imported > 0 ? { ...written, file: request.source.name } : null;
  return { imported, skipped: rows - imported, warnings, commit };
}
