import type { ReadingChoices } from "../../../shared/contract/history-files.ts";
import { type Amount, Decimal } from "../../../shared/money.ts";
import { type Cell, cellError, quoted } from "../../tables/cell.ts";
import { dateColumn } from "../../tables/dates.ts";
import { decimalColumn, readIdentifier } from "../../tables/decimals.ts";
import { skeleton, unescapeFormula } from "../export/cells.ts";
import { type ColumnKind, EXACT_HEADING } from "../export/columns.ts";

/** Reads the cells of one file. A spreadsheet saves all its dates one way, and all its numbers. */
export interface ValueReader {
  /** Whether the cell's meaning may rest on others, which `observe` must then have seen. */
  needsOthers(kind: ColumnKind, cell: Cell): boolean;
  observe(kind: ColumnKind, cell: Cell): void;
  /** Null for an empty cell. `exact` is what the export noted that the cell held. */
  read(kind: ColumnKind, cell: Cell, exact: string | undefined): unknown;
}

/** A choice counts as one more cell that can be read in one way only. */
const EXAMPLES = { "day-first": "25/04/2026", "month-first": "04/25/2026", point: "0.5", comma: "0,5" };
const YES = /^(yes|y|true|1|wahr|vrai|verdadero|vero|waar)$/i;
const NO = /^(no|n|false|0|falsch|faux|falso|onwaar)$/i;
const DOUBLE_PRECISION = "1e-14";
/** 1.234 is a thousand and more where points group digits. */
const TWO_FACED_AMOUNT = /^[-−+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** 3.778E+02 spells out every digit of its whole part, unlike 1.2E+17. */
function withoutExponent(cell: Cell): Cell {
  const [, fraction = "", exponent] = /^-?\d(?:[.,](\d+))?e\+(\d\d?)$/i.exec(cell.text) ?? [];
  if (exponent === undefined || Number(exponent) > fraction.length) return cell;
  return { ...cell, kind: "number", text: new Decimal(cell.text.replace(",", ".")).toFixed() };
}

function isRoundingOf(exact: Amount, shown: Amount): boolean {
  const [whole, rounded] = [new Decimal(exact), new Decimal(shown)];
  if (whole.minus(rounded).abs().lte(whole.abs().times(DOUBLE_PRECISION))) return true;
  if (whole.toDecimalPlaces(2).eq(rounded)) return true;
  return whole.toSignificantDigits(rounded.sd()).eq(rounded);
}

/** 0012 as 12, 1.50 as 1.5, or 123456 as 123,456. */
function isSameNumber(exact: string, shown: string): boolean {
  if (!/^[-+]?\d+(\.\d+)?$/.test(exact) || !/^-?\d[\d.,\s'’]*$/.test(shown)) return false;
  const spellings = [shown.replace(",", "."), shown.replace(/[.,\s'’](?=\d{3}(\D|$))/g, "")];
  return spellings.some((spelling) => /^-?\d+(\.\d+)?$/.test(spelling) && new Decimal(spelling).eq(exact));
}

function readText(cell: Cell, exact: string | undefined): string | null {
  if (exact === undefined) return unescapeFormula(readIdentifier(cell)) || null;
  if (skeleton(cell.raw) === skeleton(exact) || cell.text === exact) return exact;
  if (isSameNumber(exact, readIdentifier(cell))) return exact;
  throw cellError(
    cell,
    `it was exported as ${quoted(exact)}, and now reads ${quoted(cell.text)}. Use the original file, or empty this row's ${EXACT_HEADING} if the change is meant.`,
  );
}

export function readJsonCell(cell: Cell): unknown {
  try {
    return cell.text === "" ? null : JSON.parse(cell.text);
  } catch {
    throw cellError(cell, `${quoted(cell.text)} is not as Bureau wrote it. Use the original file.`);
  }
}

function readFlag(cell: Cell): boolean | null {
  if (cell.text === "") return null;
  if (YES.test(cell.text) || NO.test(cell.text)) return YES.test(cell.text);
  throw cellError(cell, `${quoted(cell.text)} is neither yes nor no.`);
}

function readCount(cell: Cell): number | null {
  if (cell.text === "") return null;
  const digits = cell.text.replace(/[.,\s'’](?=\d{3}(\D|$))|[.,]0{1,2}$/g, "");
  if (/^-?\d{1,15}$/.test(digits)) return Number(digits);
  throw cellError(cell, `${quoted(cell.text)} is not a whole number.`);
}

export function valueReader({ dateOrder, decimalMark }: ReadingChoices, latestYear: number): ValueReader {
  const [dates, decimals] = [dateColumn({ latestYear }), decimalColumn()];
  const example = (text: string): Cell => ({ kind: "text", text, raw: text, row: 0, column: "" });
  if (dateOrder) dates.observe(example(EXAMPLES[dateOrder]));
  if (decimalMark) decimals.observe(example(EXAMPLES[decimalMark]));

  function readAmount(cell: Cell, exact: string | undefined): Amount | null {
    if (exact === undefined || !/^-?\d+(\.\d+)?$/.test(exact)) return decimals.read(cell);
    if (cell.text.replace(",", ".") === exact) return exact;
    const shown = decimals.read(cell);
    return shown !== null && isRoundingOf(exact, shown) ? exact : shown;
  }

  const readers: Record<ColumnKind, (cell: Cell, exact: string | undefined) => unknown> = {
    text: readText,
    word: ({ text }) =>
      text
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[\s-]+/g, "_") || null,
    asset: (cell, exact) => readText(cell, exact)?.toUpperCase() ?? null,
    amount: (cell, exact) => readAmount(withoutExponent(cell), exact),
    time: dates.instant,
    count: readCount,
    flag: readFlag,
    json: readJsonCell,
  };
  return {
    needsOthers: (kind, { text }) =>
      kind === "time" ? /^\d\d?\D/.test(text) : kind === "amount" && TWO_FACED_AMOUNT.test(text),
    observe(kind, cell) {
      if (kind === "time" && !dateOrder) dates.observe(cell);
      if (kind === "amount" && !decimalMark) decimals.observe(cell);
    },
    read: (kind, cell, exact) => readers[kind](cell, exact),
  };
}
