import { BureauError, type ErrorCode } from "../../shared/errors.ts";

/**
 * Every cell of a text file is `text`. In XLSX, a `number` has each stored digit and no exponent; a `percent`
 * is the stored fraction, so 25% is "0.25"; a `date` is ISO 8601; an `error` is what a failed formula left.
 */
type CellKind = "text" | "number" | "percent" | "date" | "error";

/** A string is text. */
export type StoredCell = string | { kind: Exclude<CellKind, "text">; text: string };

export interface StoredRow {
  /** As a spreadsheet shows it: from 1, counting title rows and empty rows. */
  number: number;
  /** A spreadsheet leaves out empty cells. */
  cells: (StoredCell | undefined)[];
}

export interface Sheet {
  /** Null in a text file. */
  name: string | null;
  /** Those that are not empty. `onProgress` is told a share from 0 to 1. */
  rows(onProgress?: (share: number) => void): AsyncGenerator<StoredRow>;
}

export interface Cell {
  kind: CellKind;
  /** Without the space around it. Empty if the cell is, or if the table lacks the column. */
  text: string;
  /** Exactly as it was saved. */
  raw: string;
  row: number;
  /** The column's heading, as the file spells it. */
  column: string;
}

const QUOTED_CHARACTERS = 60;

export function storedText(cell: StoredCell | undefined): string {
  return typeof cell === "object" ? cell.text : (cell ?? "");
}

export function isBlankRow({ cells }: StoredRow): boolean {
  return !cells.some((cell) => storedText(cell).trim() !== "");
}

/** A file's text in a message: in quotes, and cut short. */
export function quoted(text: string): string {
  return `"${text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text}"`;
}

/** `Row 7, column "percent": …` */
export function cellError(
  { row, column }: Pick<Cell, "row" | "column">,
  sentence: string,
  code: ErrorCode = "invalid_input",
): BureauError {
  return new BureauError(code, `Row ${row}, column ${quoted(column)}: ${sentence}`);
}

export function requiredText(cell: Cell): string {
  if (cell.text === "") throw cellError(cell, "it is empty. Fill it in, or remove the row.");
  return cell.text;
}

export function tooManyRows(name: string, maxRows: number): BureauError {
  const limit = maxRows.toLocaleString("en");
  return new BureauError("too_large", `${name} has more than ${limit} rows. Split it into smaller files.`);
}
