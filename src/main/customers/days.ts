import { BureauError } from "../../shared/errors.ts";
import { type Clock, DAY_MS, toInstant } from "../../shared/time.ts";

/** `YYYY-MM-DD`, so that text order is time order. */
export type Day = string;

const YEAR_FIRST = /^(?<year>\d{4})[-./](?<month>\d{1,2})[-./](?<day>\d{1,2})$/;
// With full stops the day always comes first. With slashes it depends on the writer, so those are not guessed.
const DAY_FIRST = /^(?<day>\d{1,2})\. ?(?<month>\d{1,2})\. ?(?<year>\d{4})$/;

export function readDay(text: string): Day | undefined {
  const { year, month = "", day = "" } = (YEAR_FIRST.exec(text) ?? DAY_FIRST.exec(text))?.groups ?? {};
  const written = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const epochMs = year ? Date.parse(written) : Number.NaN;
  return !Number.isNaN(epochMs) && toInstant(epochMs).startsWith(written) ? written : undefined;
}

/** Why `readDay` did not take the text. */
export function dayAdvice(text: string): string {
  return /^\d{1,2}\/\d{1,2}\/\d{2,4}$/.test(text)
    ? "With slashes, day and month could be swapped. Write it as year-month-day: 1990-12-31."
    : "Write a date that exists, as year-month-day: 1990-12-31.";
}

/** For a date that is not part of a draft, and so must be right to be saved. */
export function parseDay(text: string | null, field: string): Day | null {
  const day = text ? readDay(text) : null;
  if (day === undefined) throw new BureauError("invalid_input", dayAdvice(text ?? ""), { field });
  return day;
}

/** In UTC. */
export function today(clock: Clock, daysAhead = 0): Day {
  return toInstant(clock.nowMs() + daysAhead * DAY_MS).slice(0, 10);
}

export function ageOn(day: Day, birthDay: Day): number {
  const years = Number(day.slice(0, 4)) - Number(birthDay.slice(0, 4));
  return day.slice(5) < birthDay.slice(5) ? years - 1 : years;
}
