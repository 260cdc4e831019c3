import type { Birth } from "../../../shared/screening.ts";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DATE = new RegExp(`(?:(?:(\\d\\d?) )?(${MONTHS.join("|")})\\w* )?(\\d{4})(?:-(\\d\\d)-(\\d\\d))?`, "g");
const ABOUT_YEARS = 2;

function span([, day, monthName, year, isoMonth, isoDay]: RegExpExecArray): Omit<Birth, "text"> {
  const month = isoMonth ?? (monthName && String(MONTHS.indexOf(monthName) + 1).padStart(2, "0"));
  const date = isoDay ?? day?.padStart(2, "0");
  return { from: `${year}-${month ?? "01"}-${date ?? "01"}`, to: `${year}-${month ?? "12"}-${date ?? "31"}` };
}

/** Reads "08 Sep 1966", "Sep 1966", "1966-09-08", "circa 1966" and "1964 to 1966". Empty if there is no year. */
export function readBirth(text: string): Birth[] {
  const spans = [...text.matchAll(DATE)].map(span);
  const from = spans.map((each) => each.from).sort()[0];
  const to = spans.map((each) => each.to).sort()[spans.length - 1];
  if (!from || !to) return [];
  if (!/circa|about|approx/i.test(text)) return [{ text, from, to }];
  const year = (day: string, shift: number) => Number(day.slice(0, 4)) + shift;
  return [{ text, from: `${year(from, -ABOUT_YEARS)}-01-01`, to: `${year(to, ABOUT_YEARS)}-12-31` }];
}
