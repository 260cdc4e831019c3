import { dayOf } from "../../../shared/period.ts";
import { DAY_MS, type Instant } from "../../../shared/time.ts";

const LONGEST_DAYS = 31;

/** Both ends count, in UTC. */
export interface SearchWindow {
  /** `2024-06-01T00:00:00Z` */
  start: string;
  end: string;
  /** `2024-06-01`, for a search that takes days. */
  firstDay: string;
  lastDay: string;
}

export function toSecond(atMs: number): string {
  return new Date(atMs).toISOString().replace(/\.\d+Z$/, "Z");
}

/** A period in pieces that share no day, each touching at most the 31 days that a search may span. */
export function searchWindows(
  { since, until }: { since: Instant; until: Instant },
  longestDays = LONGEST_DAYS,
): SearchWindow[] {
  const untilMs = Date.parse(until);
  const windows: SearchWindow[] = [];
  for (let startMs = Date.parse(since); startMs <= untilMs; ) {
    const nextMs = (Math.floor(startMs / DAY_MS) + longestDays) * DAY_MS;
    const [start, end] = [toSecond(startMs), toSecond(Math.min(nextMs - 1, untilMs))];
    windows.push({ start, end, firstDay: dayOf(start), lastDay: dayOf(end) });
    startMs = nextMs;
  }
  return windows;
}
