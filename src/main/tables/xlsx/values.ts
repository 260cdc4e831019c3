import { Decimal } from "../../../shared/money.ts";
import type { StoredCell } from "../cell.ts";

export type NumberStyle = "number" | "percent" | "date";

const DAY_MS = 86_400_000;
const LAST_DAY = 2_958_465;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?$/i;
/** The formats that a workbook uses by number, without spelling them out. */
const BUILT_IN: ReadonlyArray<readonly [number, number, NumberStyle]> = [
  [9, 10, "percent"],
  [14, 22, "date"],
  [27, 36, "date"],
  [45, 47, "date"],
  [50, 58, "date"],
];

export function numberStyle(id: number, formatCode: string | undefined): NumberStyle {
  if (formatCode === undefined)
    return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? "number";
  // Quoted, escaped and bracketed parts are decoration: 0"%" shows 25 as 25%.
  const code = formatCode.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "");
  if (code.includes("%")) return "percent";
  return /[dmyhs]/i.test(code) && !/^standard$/i.test(code) ? "date" : "number";
}

/** Undoes the `_x000D_` that stands for a character which XML cannot hold. */
export function unescapeText(text: string): string {
  return text.replace(/_x([0-9a-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function serialToIso(serial: number, startsIn1904: boolean): string {
  // Excel counts a 29 February 1900, which there was not.
  const dayZeroMs = startsIn1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 61 ? 31 : 30);
  const iso = new Date(dayZeroMs + Math.round(serial * DAY_MS)).toISOString();
  return iso.replace(/((T00:00:00)?\.000)?Z$/, "");
}

export function numberCell(stored: string, style: NumberStyle, startsIn1904: boolean): StoredCell {
  if (!NUMBER.test(stored)) return stored;
  if (style === "date" && Math.abs(Number(stored)) <= LAST_DAY) {
    return { kind: "date", text: serialToIso(Number(stored), startsIn1904) };
  }
  const text = /e/i.test(stored) ? new Decimal(stored).toFixed() : stored;
  return { kind: style === "percent" ? "percent" : "number", text };
}
