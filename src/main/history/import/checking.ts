import { hash } from "node:crypto";
import type { ImportPreview, ImportProblem, ReadingChoices } from "../../../shared/contract/history-files.ts";
import { BureauError } from "../../../shared/errors.ts";
import { describeBytes } from "../../../shared/files.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { describeOrderCount, type Order } from "../../../shared/orders.ts";
import type { Instant } from "../../../shared/time.ts";
import { type FileSource, readBytes } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import { type Database, prepared } from "../../store/database.ts";
import { quoted } from "../../tables/cell.ts";
import { IS_SHOWN } from "./ledger.ts";
import { type FileRow, type OrderFile, toImportedOrder } from "./order.ts";
import { valueReader } from "./values.ts";

export interface ImportRequest extends ReadingChoices {
  source: FileSource;
  at: Instant;
}

const PREVIEWED_ORDERS = 8;

/** In any encoding, and also below a comment. JSON in a CSV cell has its quotes doubled, and does not count. */
async function isJson(source: FileSource): Promise<boolean> {
  const start = (await readBytes(source, { end: 1024 })).toString("latin1").replaceAll("\0", "");
  return /^[\xef\xbb\xbf\xfe\xff]*\s*(\[\s*)?\{/.test(start) || /\n\{\s*"\w+"\s*:/.test(start);
}

export async function openOrderFile(
  { source, at, ...choices }: ImportRequest,
  onProgress: (share: number) => void,
): Promise<OrderFile> {
  if (source.bytes > LIMITS.historyBytes) {
    const message = `${source.name} is larger than ${describeBytes(LIMITS.historyBytes)}. Export shorter periods, and import each.`;
    throw new BureauError("too_large", message);
  }
  // A deadline may lie in the next year.
  const values = valueReader(choices, new Date(at).getUTCFullYear() + 1);
  const open = (await isJson(source))
    ? (await import("./json-file.ts")).openJsonFile
    : (await import("./table-file.ts")).openTableFile;
  return open(source, values, { encoding: choices.encoding, onProgress });
}

/** An order is known by Bureau's id, and by its provider's: two desks may have followed the same one. */
function isInWorkspace(db: Database, { id, connection, providerOrderId }: Order): boolean {
  const sql = `SELECT 1 FROM orders WHERE id IN (@id, upper(@id)) AND ${IS_SHOWN}
    UNION ALL SELECT 1 FROM orders WHERE connection = @connection AND provider_order_id = @providerOrderId AND ${IS_SHOWN}`;
  return prepared(db, sql).get({ id, connection, providerOrderId }) !== undefined;
}

/** For one pass over a file: tells what each order is, given those before it. */
export function orderSorter(db: Database): (order: Order) => "fresh" | "known" | "repeated" {
  const seen = new Set<string>();
  return (order) => {
    if (isInWorkspace(db, order)) return "known";
    const { id, connection, providerOrderId } = order;
    const names = providerOrderId === null ? [] : [`${connection.toLowerCase()}\n${providerOrderId}`];
    // Hashes, since a slice of the file's text would keep its whole chunk in memory.
    const keys = [id.toUpperCase(), ...names].map((name) => hash("sha1", name, "base64"));
    if (keys.some((key) => seen.has(key))) return "repeated";
    for (const key of keys) seen.add(key);
    return "fresh";
  };
}

function toImportProblem(error: unknown, { sheet }: FileRow): ImportProblem {
  if (!(error instanceof BureauError)) throw error;
  const [, reading] = / could mean (\S+) or /.exec(error.message) ?? [];
  const choice = /^\d{4}-/.test(reading ?? "") ? "dateOrder" : "decimalMark";
  const message = sheet === undefined ? error.message : `Sheet ${quoted(sheet)}. ${error.message}`;
  return { message, settledBy: reading === undefined ? null : choice };
}

/** Reads the whole file, or as far as `LIMITS.importProblems`, and saves nothing. */
export async function checkFile(file: OrderFile, db: Database): Promise<ImportPreview> {
  const sort = orderSorter(db);
  const counts = { fresh: 0, known: 0, repeated: 0, practice: 0 };
  const first: ImportPreview["first"] = [];
  const problems: ImportProblem[] = [];
  for await (const row of file.rows()) {
    let order: Order;
    try {
      order = toImportedOrder(row);
    } catch (error) {
      if (problems.push(toImportProblem(error, row)) === LIMITS.importProblems) break;
      continue;
    }
    const standing = sort(order);
    counts[standing]++;
    if (standing === "fresh" && order.fromPractice) counts.practice++;
    if (first.length < PREVIEWED_ORDERS) first.push({ order, isSkipped: standing !== "fresh" });
  }
  const { fresh, known, repeated, practice } = counts;
  const warnings = [...file.warnings];
  if (repeated > 0)
    warnings.push(`The file repeats ${describeOrderCount(repeated)}. Only the first row of each counts.`);
  if (practice > 0)
    warnings.push(
      `${describeOrderCount(practice)} came from a practice desk, and will stay marked Practice. A live workspace's reports leave practice orders out.`,
    );
  return { fresh, skipped: known + repeated, first, problems, warnings };
}

/** A task. */
export async function previewImport(request: ImportRequest, job: Job): Promise<ImportPreview> {
  const file = await openOrderFile(request, (share) => job.progress("Checking the file", share, 1));
  return checkFile(file, job.openDatabase({ readonly: true }));
}
