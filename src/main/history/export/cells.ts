import { COLUMNS, type ColumnKind, type ExportedOrder, valueAt } from "./columns.ts";

/** What a spreadsheet would calculate, also behind spaces or in full width, and the escape character itself. */
const NEEDS_ESCAPE = /^(?:\s*[=+\-@＝＋－＠]|['\t\r\n])/;
/** XML cannot hold these, and a text file with them is not taken for one. */
const UNWRITABLE = /[^\P{Cc}\t\r\n]|[\p{Cs}\uFFFE\uFFFF]/gu;
const FRAGILE_SPACING = /^$|^\s|\s$|[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u;
const LIKE_NUMBER_OR_DATE = /^\d[\d\s.,:/%e+-]*$/i;
/** Excel saves a number to CSV as it shows it: rounded if it is longer, and often to two decimals. */
const SHOWN_CHARACTERS = 10;

export function escapeFormula(text: string): string {
  return NEEDS_ESCAPE.test(text) ? `'${text}` : text;
}

export function unescapeFormula(text: string): string {
  return text.startsWith("'") && NEEDS_ESCAPE.test(text.slice(1)) ? text.slice(1) : text;
}

/** What is left of a text when a spreadsheet has dropped apostrophes, trimmed it and changed its line ends. */
export function skeleton(text: string): string {
  return text.replace(UNWRITABLE, "").replace(/\s+/g, "").replace(/^'+/, "");
}

function isFragile(kind: ColumnKind, text: string): boolean {
  if (kind === "amount") return text.length > SHOWN_CHARACTERS || /\.\d{3}/.test(text);
  if (kind !== "text" && kind !== "asset") return false;
  return NEEDS_ESCAPE.test(text) || FRAGILE_SPACING.test(text) || LIKE_NUMBER_OR_DATE.test(text);
}

function toJsonCell(value: object): string {
  const json = JSON.stringify(value);
  if (json.length === "[]".length) return "";
  return json.replace(
    UNWRITABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** One text for each of `HEADINGS`. */
export function toCells(order: ExportedOrder): string[] {
  const exact: Record<string, string> = {};
  const cells = COLUMNS.map((column) => {
    const value = "path" in column ? valueAt(order, column.path) : column.derive(order);
    if (value === null) return "";
    if (typeof value === "object") return toJsonCell(value);
    if (typeof value === "boolean") return value ? "yes" : "no";
    const text = String(value);
    if ("path" in column && isFragile(column.kind, text)) exact[column.heading] = text;
    return text.replace(UNWRITABLE, "");
  });
  return [...cells, toJsonCell(exact)];
}
