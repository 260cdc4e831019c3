/**
 * Reads a table as people save it: CSV, TSV or XLSX, in any usual encoding and with any usual separator, under
 * title rows, with empty rows, and with its headings in any case, order or spacing. It streams; use it in a job.
 *
 *   const table = await openTable(source, {
 *     columns: { name: { aliases: ["full name"] }, birth_date: { optional: true } },
 *     onProgress: (share) => job.progress("Reading rows", share, 1),
 *   });
 *   const dates = dateColumn();
 *   for await (const { cells } of table.rows()) dates.observe(cells.birth_date);
 *   for await (const { cells } of table.rows()) use(requiredText(cells.name), dates.day(cells.birth_date));
 *
 * `rows()` starts afresh each time, so a first pass can settle a column and check every row before anything is
 * saved. Show `table.warnings` to the person. See decimals.ts and dates.ts for the column readers, and cell.ts
 * for `Cell`, `requiredText` and `cellError`, which names the row and the column.
 */
import { BureauError } from "../../shared/errors.ts";
import { describeBytes } from "../../shared/files.ts";
import { LIMITS } from "../../shared/limits.ts";
import type { FileSource } from "../files/streams.ts";
import { type Cell, cellError, quoted, type Sheet, type StoredRow, storedText, tooManyRows } from "./cell.ts";
import { judgeFormat } from "./format.ts";
import { type ColumnSpecs, checkHeader, findHeader, type Header, locateColumns } from "./header.ts";

export interface ReadOptions {
  maxBytes?: number;
  maxRows?: number;
  /** Overrules what a text file seems to be in. */
  encoding?: string | undefined;
  /** Told a share from 0 to 1, in each pass. */
  onProgress?(share: number): void;
}

export interface TableRow<Key extends string> {
  number: number;
  /** With `everySheet`, the name of any sheet after the first. */
  laterSheet?: string | undefined;
  cells: Record<Key, Cell>;
}

export interface Table<Key extends string> {
  /** The text of each row above the header. */
  titles: string[];
  /** What had to be assumed, in sentences. */
  warnings: string[];
  has(column: Key): boolean;
  rows(): AsyncGenerator<TableRow<Key>>;
}

/** How some programs keep a spreadsheet from reading 0012 as a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;

async function openSheets(
  source: FileSource,
  { maxBytes = LIMITS.tableBytes, maxRows = LIMITS.tableRows, encoding }: ReadOptions,
  columns?: ColumnSpecs,
): Promise<{ sheets: Sheet[]; warnings: string[] }> {
  if (source.bytes > maxBytes) {
    const sizes = `${describeBytes(source.bytes)}, and the limit is ${describeBytes(maxBytes)}`;
    throw new BureauError("too_large", `${source.name} has ${sizes}. Split it into smaller files.`);
  }
  if ((await judgeFormat(source)) === "xlsx") {
    const { openWorkbook } = await import("./xlsx/workbook.ts");
    return { sheets: await openWorkbook(source), warnings: [] };
  }
  const { openCsv } = await import("./csv.ts");
  const countHeadings = columns && ((cells: string[]) => locateColumns(cells, columns).size);
  const csv = await openCsv(source, { encoding, maxRows, countHeadings });
  const guess = `${source.name} names no encoding, and was read as ${csv.encoding.name}. If names look wrong, save it as UTF-8.`;
  return { sheets: [csv.sheet], warnings: csv.encoding.isGuessed ? [guess] : [] };
}

function checkLength(text: string, row: number, column: string): void {
  if (text.length <= LIMITS.cellCharacters) return;
  const limit = LIMITS.cellCharacters.toLocaleString("en");
  throw cellError({ row, column }, `it is longer than ${limit} characters.`, "too_large");
}

function toCell({ number, cells }: StoredRow, position: number | undefined, column: string): Cell {
  const stored = position === undefined ? "" : cells[position];
  const raw = storedText(stored);
  checkLength(raw, number, column);
  const kind = typeof stored === "object" ? stored.kind : "text";
  const cell = { kind, text: raw.trim().replace(TEXT_FORMULA, "$1"), raw, row: number, column } as const;
  if (kind === "error") throw cellError(cell, `it holds ${raw}. Put the value there.`);
  return cell;
}

/** An unquoted 25,5 between commas moves every later cell into the wrong column. */
function refuseSpill({ number, cells }: StoredRow, width: number): void {
  if (cells.length <= width || cells.slice(width).every((cell) => storedText(cell).trim() === "")) return;
  const message = `Row ${number} has ${cells.length} cells under ${width} headings. Put a value that holds the separator in quotation marks.`;
  throw new BureauError("invalid_input", message);
}

async function* rowsUnder<Key extends string>(
  { sheet, header }: { sheet: Sheet; header: Header },
  keys: Key[],
  onProgress: ReadOptions["onProgress"],
): AsyncGenerator<TableRow<Key>> {
  const { headings, positions } = header;
  const columns = keys.map((key) => ({
    key,
    at: positions.get(key),
    heading: headings[positions.get(key) ?? -1],
  }));
  // Files that were joined end to end repeat their header.
  const isHeader = ({ cells }: StoredRow) =>
    headings.every((text, at) => storedText(cells[at]).trim() === text);
  for await (const row of sheet.rows(onProgress)) {
    if (row.number <= header.row || isHeader(row)) continue;
    if (sheet.name === null) refuseSpill(row, headings.length);
    const cells = {} as Record<Key, Cell>;
    for (const { key, at, heading = key } of columns) cells[key] = toCell(row, at, heading);
    yield { number: row.number, cells };
  }
}

export async function openTable<Key extends string>(
  source: FileSource,
  options: ReadOptions & {
    columns: ColumnSpecs<Key> /** Goes on with further sheets that have the columns. */;
    everySheet?: boolean;
  },
): Promise<Table<Key>> {
  const { sheets, warnings } = await openSheets(source, options, options.columns);
  const candidates: { sheet: Sheet; header: Header }[] = [];
  for (const sheet of sheets) {
    const header = await findHeader(sheet, options.columns);
    if (header) candidates.push({ sheet, header });
  }
  const [chosen, ...others] = candidates.toSorted(
    (a, b) => a.header.missing.length - b.header.missing.length,
  );
  if (!chosen) throw new BureauError("invalid_input", `${source.name} is empty.`);
  checkHeader(source.name, chosen.header);
  const alike = others.filter(({ header }) => header.missing.length === 0);
  const sequels = options.everySheet ? alike : [];
  for (const { header } of sequels) checkHeader(source.name, header);
  for (const { sheet } of options.everySheet ? [] : alike) {
    warnings.push(
      `The sheet ${quoted(sheet.name ?? "")} has the same columns as ${quoted(chosen.sheet.name ?? "")}, and was not read.`,
    );
  }
  return {
    titles: chosen.header.titles,
    warnings,
    has: (column) => chosen.header.positions.has(column),
    async *rows() {
      const { maxRows = LIMITS.tableRows, onProgress } = options;
      let count = 0;
      for (const part of [chosen, ...sequels]) {
        for await (const row of rowsUnder(part, Object.keys(options.columns) as Key[], onProgress)) {
          if (++count > maxRows) throw tooManyRows(source.name, maxRows);
          yield part === chosen ? row : { ...row, laterSheet: part.sheet.name ?? "" };
        }
      }
    },
  };
}
