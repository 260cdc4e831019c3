import { z } from "zod";
import { DAY_MS, SECOND_MS, toInstant } from "./time.ts";

/** YYYY-MM-DD. */
export type Day = string;

const NOT_A_DAY = "Write the day as YYYY-MM-DD, such as 2026-03-31.";
export const calendarDaySchema = z.iso.date(NOT_A_DAY);
export const daySchema = calendarDaySchema.regex(/^(19|2\d)/, NOT_A_DAY);

const calendars = new Map<string, Intl.DateTimeFormat>();

function calendarOf(timeZone: string): Intl.DateTimeFormat {
  const calendar = calendars.get(timeZone) ?? new Intl.DateTimeFormat("sv-SE", { timeZone });
  calendars.set(timeZone, calendar);
  return calendar;
}

function isTimeZone(name: string): boolean {
  try {
    return Boolean(calendarOf(name));
  } catch {
    return false;
  }
}

const timeZoneSchema = z
  .string()
  .refine(isTimeZone, "This is not a time zone. Write a name such as Europe/Vienna, or UTC.");

/** Both days are included. An end that is left out is open, and a zone that is left out is UTC. */
export const periodSchema = z.object({
  from: daySchema.optional(),
  to: daySchema.optional(),
  timeZone: timeZoneSchema.optional(),
});
export type Period = z.infer<typeof periodSchema>;

export function dayAt(epochMs: number, timeZone: string): Day {
  return calendarOf(timeZone).format(epochMs);
}

/** The day that an ISO time is written with: for an `Instant`, the one in UTC. */
export function dayOf(time: string): Day {
  return time.slice(0, 10);
}

export function addDays(day: Day, days: number): Day {
  return dayOf(toInstant(Date.parse(day) + days * DAY_MS));
}

/** Found by halving, not by an offset: where clocks change at midnight, a day begins at 01:00. */
export function startOfDayMs(day: Day, timeZone: string): number {
  let [beforeMs, withinMs] = [Date.parse(day) - DAY_MS, Date.parse(day) + DAY_MS];
  while (withinMs - beforeMs > SECOND_MS) {
    const middleMs = beforeMs + Math.floor((withinMs - beforeMs) / 2 / SECOND_MS) * SECOND_MS;
    if (dayAt(middleMs, timeZone) < day) beforeMs = middleMs;
    else withinMs = middleMs;
  }
  return withinMs;
}

export function describePeriod({ from, to, timeZone = "UTC" }: Period): string {
  if (from && to) return `${from === to ? from : `${from} to ${to}`} (${timeZone})`;
  if (from || to) return `${from ? `From ${from}` : `Up to ${to}`} (${timeZone})`;
  return `All time (${timeZone})`;
}
