import { type Day, dayAt } from "../../../shared/period.ts";
import { DAY_MS } from "../../../shared/time.ts";

/** In UTC, as providers count their days. */
export function daysAgo(days: number): Day {
  return dayAt(Date.now() - days * DAY_MS, "UTC");
}
