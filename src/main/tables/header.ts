import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { quoted, type Sheet, type StoredRow, storedText } from "./cell.ts";

interface ColumnSpec {
  /** Other headings that mean the same, the likelier first. Case, accents, spacing and punctuation never count. */
  aliases?: readonly string[];
  optional?: boolean;
}

export type ColumnSpecs<Key extends string = string> = Record<Key, ColumnSpec>;

export interface Header {
  row: number;
  headings: string[];
  /** Where each column that was found stands. */
  positions: Map<string, number>;
  /** The required columns that were not found. */
  missing: string[];
  /** The text of each row above it. */
  titles: string[];
}

function headingKey(heading: string): string {
  const plain = heading.normalize("NFKD").toLowerCase();
  return plain.replace(/[^\p{L}\p{N}]/gu, "") || plain.trim();
}

export function locateColumns(headings: string[], columns: ColumnSpecs): Map<string, number> {
  const exact = headings.map(headingKey);
  // "Percent (direct)" will do where no heading is plainly "percent".
  const withoutRemark = headings.map((heading) => headingKey(heading.replace(/[([].*/s, "")));
  const positions = new Map<string, number>();
  for (const keys of [exact, withoutRemark]) {
    for (const [column, { aliases = [] }] of Object.entries(columns)) {
      const found = [column, ...aliases].map((name) => keys.indexOf(headingKey(name)));
      const position = found.find((index) => index >= 0 && ![...positions.values()].includes(index));
      if (position !== undefined && !positions.has(column)) positions.set(column, position);
    }
  }
  return positions;
}

function asHeader({ number, cells }: StoredRow, columns: ColumnSpecs, titles: string[]): Header {
  const headings = Array.from(cells, (cell) => storedText(cell).trim());
  const positions = locateColumns(headings, columns);
  const missing = Object.keys(columns).filter((key) => !columns[key]?.optional && !positions.has(key));
  return { row: number, headings, positions, missing, titles: [...titles] };
}

/** The first row that names every required column, or else the one that comes nearest. Null if there are no rows. */
export async function findHeader(sheet: Sheet, columns: ColumnSpecs): Promise<Header | null> {
  const titles: string[] = [];
  let nearest: Header | null = null;
  for await (const row of sheet.rows()) {
    const header = asHeader(row, columns, titles);
    if (header.missing.length === 0) return header;
    if (!nearest || header.positions.size > nearest.positions.size) nearest = header;
    if (titles.push(header.headings.filter(Boolean).join(" ")) > LIMITS.rowsAboveHeader) break;
  }
  return nearest;
}

export function checkHeader(name: string, { row, headings, positions, missing }: Header): void {
  if (missing.length > 0) {
    const lacked = `${missing.length > 1 ? "the columns" : "the column"} ${missing.map(quoted).join(", ")}`;
    const seen = headings.filter(Boolean).slice(0, 12).map(quoted).join(", ");
    const message = `${name} lacks ${lacked}. Row ${row} has ${seen}. Name each column in a row above the data.`;
    throw new BureauError("invalid_input", message);
  }
  const keys = headings.map(headingKey);
  const twice = [...positions.values()].find(
    (position) => keys.lastIndexOf(keys[position] ?? "") !== position,
  );
  if (twice === undefined) return;
  const message = `Row ${row} of ${name} has the column ${quoted(headings[twice] ?? "")} twice. Remove or rename one.`;
  throw new BureauError("invalid_input", message);
}
