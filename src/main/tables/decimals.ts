/**
 * Numbers in a table. "1,234" alone could be two numbers, so show `observe` every cell of the column before `read`
 * is asked for any: one "0,5" settles them all. Columns that were saved together may share one reader.
 */
import { LIMITS } from "../../shared/limits.ts";
import { type Amount, Decimal, toAmount } from "../../shared/money.ts";
import { type Cell, cellError, quoted } from "./cell.ts";

export type DecimalMark = "." | ",";

export interface DecimalColumn {
  observe(cell: Cell): void;
  /** Null for an empty cell. */
  read(cell: Cell): Amount | null;
}

const PLAIN = /^(0|[1-9]\d*)(\.\d*[1-9])?$/;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}(?:[,\p{Zs}'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e-\d{1,2})?$/iu,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.\p{Zs}'’]\d{3})+)(?:,(\d*))?(e-\d{1,2})?$/iu,
};
const PERCENT = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;
const SHORTENED = /^[-+]?\d([.,]\d+)?e\+\d+$/i;
/** What a spreadsheet keeps of a number. */
const SPREADSHEET_DIGITS = 15;

function reading(text: string, mark: DecimalMark): Amount | null {
  if (mark === "." && PLAIN.test(text)) return text;
  const [, whole = "", fraction = "", exponent = ""] = SPELLINGS[mark].exec(text.replace(/^[-−+]/, "")) ?? [];
  if (whole === "" && fraction === "") return null;
  const sign = /^[-−]/.test(text) ? "-" : "";
  return toAmount(`${sign}0${whole.replace(/\D/g, "")}.${fraction}0${exponent}`);
}

/** Excel stores a typed 0.1 as 0.10000000000000001. Digits that are not such noise are all kept. */
function storedNumber(text: string): Decimal {
  const stored = new Decimal(text);
  if (stored.sd() <= SPREADSHEET_DIGITS || stored.isInteger()) return stored;
  const typed = new Decimal(String(Number(text)));
  return typed.sd() <= SPREADSHEET_DIGITS && stored.eq(Number(text).toPrecision(17)) ? typed : stored;
}

function shortened(cell: Cell): Error {
  const sentence = `a spreadsheet has shortened it to ${cell.text}, and digits are lost. Use the original file, or open it with this column as text.`;
  return cellError(cell, sentence);
}

function notANumber(cell: Cell): Error {
  if (SHORTENED.test(cell.text)) return shortened(cell);
  const hint =
    cell.kind === "date" ? "A spreadsheet has turned it into a date." : "Write digits, such as 25.5.";
  return cellError(cell, `${quoted(cell.text)} is not a number. ${hint}`);
}

function readings(text: string): [point: Amount | null, comma: Amount | null] {
  return text.length > LIMITS.amountCharacters ? [null, null] : [reading(text, "."), reading(text, ",")];
}

/** `assume` decides where the column holds no sign of either mark. Without it, such a cell is refused. */
export function decimalColumn({ assume }: { assume?: DecimalMark } = {}): DecimalColumn {
  const seen = new Set<DecimalMark>();
  return {
    observe({ kind, text }) {
      if (kind !== "text") return;
      const [point, comma] = readings(text);
      if ((point === null) !== (comma === null)) seen.add(point === null ? "," : ".");
    },
    read(cell) {
      if (cell.text === "") return null;
      if (cell.kind === "number" || cell.kind === "percent") return toAmount(storedNumber(cell.text));
      const [point, comma] = readings(cell.text);
      if (point === null && comma === null) throw notANumber(cell);
      if (point === null || comma === null || point === comma) return point ?? comma;
      const [mark = assume] = seen;
      if (mark && seen.size < 2) return mark === "." ? point : comma;
      const cause = seen.size < 2 ? "nothing else in the column settles it" : "the column has both spellings";
      const sentence = `${cell.text} could mean ${point} or ${comma}, and ${cause}. Write it without a thousands mark, or with a fourth decimal.`;
      throw cellError(cell, sentence);
    },
  };
}

/** A share of a whole, where no mark can group thousands: "25%", "25,5" and a cell formatted as a percentage. */
export function readPercent(cell: Cell): Amount | null {
  if (cell.text === "") return null;
  if (cell.kind === "number" || cell.kind === "percent") {
    const shown = new Decimal(cell.text).toSignificantDigits(SPREADSHEET_DIGITS);
    return toAmount(shown.times(cell.kind === "percent" ? 100 : 1));
  }
  const digits = cell.text
    .normalize("NFKC")
    .replace(/^%\s*|\s*%$/, "")
    .replace(",", ".");
  if (digits.length > LIMITS.amountCharacters || !PERCENT.test(digits)) throw notANumber(cell);
  return toAmount(digits);
}

/** An id or a reference, unless a spreadsheet took it for a number or a date and so changed it. */
export function readIdentifier(cell: Cell): string {
  const isRounded = cell.kind === "number" && cell.text.replace(/\D/g, "").length > SPREADSHEET_DIGITS;
  if (isRounded || SHORTENED.test(cell.text)) throw shortened(cell);
  if (cell.kind !== "date") return cell.text;
  throw cellError(cell, `a spreadsheet has turned it into the date ${cell.text}. Use the original file.`);
}
