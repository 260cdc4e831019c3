/**
 * Dates in a table. 03/04/2026 alone could be two days, so show `observe` every cell of the column before `day`
 * or `instant` is asked for any: one 25/04/2026 settles them all. Columns that were saved together may share one
 * reader.
 */
import { type Instant, MINUTE_MS, toInstant } from "../../shared/time.ts";
import { type Cell, cellError, quoted } from "./cell.ts";

/** Both give null for an empty cell. */
export interface DateColumn {
  observe(cell: Cell): void;
  /** "2026-04-03". */
  day(cell: Cell): string | null;
  /** A time that names no zone is in UTC. */
  instant(cell: Cell): Instant | null;
}

type Order = "dayFirst" | "monthFirst";
/** The day that a cell means in each order, where there is such a day. */
type Readings = Record<Order, string | null>;

const TIME =
  /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|GMT)?(?:([-+])(\d\d?):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4}|\d\d)\.?$/;
const MONTH_LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "pt", "da", "sv", "pl", "uk", "ru"];
const LONGEST_DATE = 64;

let monthsByName: Map<string, number> | undefined;

function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .match(/\p{L}{3,}/gu) ?? []
  );
}

function listMonths(): Map<string, number> {
  const months = new Map([
    ["sept", 9],
    ["mrz", 3],
  ]);
  for (const language of MONTH_LANGUAGES) {
    for (const month of ["long", "short"] as const) {
      const format = new Intl.DateTimeFormat(language, { day: "numeric", month, timeZone: "UTC" });
      for (let index = 0; index < 12; index++) {
        for (const word of wordsOf(format.format(Date.UTC(2000, index)))) months.set(word, index + 1);
      }
    }
  }
  return months;
}

/** The last one counts, since a weekday may look like a month: "mar. 7 avril". */
function namedMonth(text: string): number | undefined {
  monthsByName ??= listMonths();
  return wordsOf(text)
    .map((word) => monthsByName?.get(word))
    .findLast(Boolean);
}

function calendarDay(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : null;
}

function readDate(text: string, fullYear: (digits: string) => number): Readings {
  const certain = (day: string | null) => ({ dayFirst: day, monthFirst: day });
  const iso = YEAR_FIRST.exec(text);
  if (iso) return certain(calendarDay(Number(iso[1]), Number(iso[2] ?? iso[4]), Number(iso[3] ?? iso[5])));
  const [, first, second, year] = YEAR_LAST.exec(text) ?? [];
  if (year) {
    return {
      dayFirst: calendarDay(fullYear(year), Number(second), Number(first)),
      monthFirst: calendarDay(fullYear(year), Number(first), Number(second)),
    };
  }
  const month = namedMonth(text);
  const numbers = text.match(/\d+/g) ?? [];
  const [day, namedYear] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers;
  if (!month || numbers.length !== 2 || !namedYear) return certain(null);
  return certain(calendarDay(fullYear(namedYear), month, Number(day)));
}

/** From the day's start in UTC. Null if there is no such time. */
function timeOfDayMs(text: string): number | null {
  const [, hours, minutes, seconds = "0", fraction = "", half, sign, zoneHours = "0", zoneMinutes = "0"] =
    TIME.exec(text) ?? [];
  if (hours === undefined) return 0;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return null;
  if (Number(zoneHours) > 14 || Number(zoneMinutes) > 59) return null;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const milliseconds = Number(seconds) * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3));
  return (hour * 60 + Number(minutes) - zone) * MINUTE_MS + milliseconds;
}

/** A two-digit year is the last such year up to `latestYear`. Without that, it is refused. */
export function dateColumn({ latestYear }: { latestYear?: number } = {}): DateColumn {
  const seen = new Set<Order>();

  function readings(cell: Cell): Readings {
    if (cell.text.length > LONGEST_DATE) return { dayFirst: null, monthFirst: null };
    return readDate(cell.text.replace(TIME, ""), (digits) => {
      if (digits.length !== 2) return Number(digits);
      if (latestYear !== undefined) return latestYear - ((latestYear - Number(digits)) % 100);
      throw cellError(
        cell,
        `${quoted(cell.text)} does not say its century. Write the year with four digits.`,
      );
    });
  }

  function day(cell: Cell): string | null {
    if (cell.text === "") return null;
    const found = readings(cell);
    const { dayFirst, monthFirst } = found;
    if ((dayFirst ?? monthFirst) === null || timeOfDayMs(cell.text) === null) {
      const hint = cell.kind === "number" ? "Format the column as dates." : "Write it like 2026-04-23.";
      throw cellError(cell, `${quoted(cell.text)} is not a date. ${hint}`);
    }
    if (dayFirst === null || monthFirst === null || dayFirst === monthFirst) return dayFirst ?? monthFirst;
    // Where dates are written with points, the day comes first.
    const [order = /^\d+\./.test(cell.text) ? "dayFirst" : null] = seen;
    if (order && seen.size < 2) return found[order];
    const cause = seen.size < 2 ? "nothing else in the column settles it" : "the column has both orders";
    throw cellError(
      cell,
      `${cell.text} could mean ${dayFirst} or ${monthFirst}, and ${cause}. Write one of those.`,
    );
  }

  return {
    day,
    observe(cell) {
      if (cell.text === "" || /^\d{4}/.test(cell.text)) return;
      const { dayFirst, monthFirst } = readings(cell);
      if ((dayFirst === null) !== (monthFirst === null))
        seen.add(dayFirst === null ? "monthFirst" : "dayFirst");
    },
    instant(cell) {
      const date = day(cell);
      return date === null ? null : toInstant(Date.parse(date) + (timeOfDayMs(cell.text) ?? 0));
    },
  };
}
