import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { isBlankRow, type StoredCell, type StoredRow } from "../cell.ts";
import type { Archive, XmlListener } from "./archive.ts";
import { type NumberStyle, numberCell, unescapeText } from "./values.ts";

/** What a sheet's cells refer to. */
export interface Lookups {
  texts: string[];
  styles: NumberStyle[];
  startsIn1904: boolean;
}

interface OpenCell {
  type: string;
  style: number;
  hasFormula: boolean;
}

const LAST_COLUMN = 16_384;

/** Gathers a value from its runs, and leaves out the reading aids of East Asian text. */
export function textCollector(): Required<XmlListener> & { take(): string } {
  let [value, isInValue, isInAid] = ["", false, false];
  const mark = (name: string, isOpen: boolean) => {
    if (name === "t" || name === "v") isInValue = isOpen;
    else if (name === "rPh") isInAid = isOpen;
  };
  return {
    open: (name) => mark(name, true),
    close: (name) => mark(name, false),
    text(text) {
      // One character past the limit is enough for the cell to be refused where it is used.
      if (isInValue && !isInAid && value.length <= LIMITS.cellCharacters) value += text;
    },
    take() {
      const taken = value;
      value = "";
      return taken.includes("_x") ? unescapeText(taken) : taken;
    },
  };
}

/** "C7" is column 2. */
function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function toStoredCell({ type, style, hasFormula }: OpenCell, value: string, lookups: Lookups): StoredCell {
  if (value === "")
    return hasFormula && type === "n" ? { kind: "error", text: "a formula with no result" } : "";
  if (type === "n") return numberCell(value.trim(), lookups.styles[style] ?? "number", lookups.startsIn1904);
  if (type === "s")
    return lookups.texts[Number(value)] ?? { kind: "error", text: "a text that the file lacks" };
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type === "e") return { kind: "error", text: value };
  return type === "d" ? { kind: "date", text: value } : value;
}

export async function* sheetRows(
  archive: Archive,
  part: string,
  lookups: Lookups,
  onProgress?: (share: number) => void,
): AsyncGenerator<StoredRow> {
  const finished: StoredRow[] = [];
  const collector = textCollector();
  let row: StoredRow = { number: 0, cells: [] };
  let cell: OpenCell = { type: "n", style: 0, hasFormula: false };
  let column = -1;
  let characters = 0;

  function closeCell(): void {
    const value = collector.take();
    characters += value.length;
    if (column >= LAST_COLUMN || characters > LIMITS.tableRowCharacters) {
      throw new BureauError("too_large", `Row ${row.number} is too long to be a row of a table.`);
    }
    const stored = toStoredCell(cell, value, lookups);
    if (stored !== "") row.cells[column] = stored;
  }

  const listener: XmlListener = {
    open(name, { r, t = "n", s = "0" }) {
      if (name === "c") {
        column = r ? columnIndex(r) : column + 1;
        cell = { type: t, style: Number(s), hasFormula: false };
      } else if (name === "row") {
        row = { number: Number(r) || row.number + 1, cells: [] };
        [column, characters] = [-1, 0];
      } else if (name === "f") cell.hasFormula = true;
      else collector.open(name, {});
    },
    text: collector.text,
    close(name) {
      if (name === "c") closeCell();
      else if (name !== "row") collector.close(name);
      else if (!isBlankRow(row)) finished.push(row);
    },
  };
  for await (const share of archive.scan(part, listener)) {
    onProgress?.(share);
    yield* finished.splice(0);
  }
}
