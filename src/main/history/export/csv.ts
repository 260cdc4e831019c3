import { stringify } from "csv-stringify/sync";
import { escapeFormula, toCells } from "./cells.ts";
import { COLUMNS, type ExportedOrder, HEADINGS } from "./columns.ts";

/** Without it, Excel reads the file in a legacy code page. */
const BYTE_ORDER_MARK = "\uFEFF";

function toLines(rows: string[][]): string {
  // Some spreadsheets also split at a semicolon or a tab.
  return stringify(rows, { record_delimiter: "windows", quoted_match: /[;\t\r\n]/ });
}

/** An amount holds only digits, so its minus sign can start no formula. */
function escaped(cells: string[]): string[] {
  return cells.map((cell, at) =>
    cell === "" || COLUMNS[at]?.kind === "amount" ? cell : escapeFormula(cell),
  );
}

export function* csvChunks(batches: Iterable<ExportedOrder[]>): Generator<string> {
  yield BYTE_ORDER_MARK + toLines([[...HEADINGS]]);
  for (const orders of batches) yield toLines(orders.map((order) => escaped(toCells(order))));
}
