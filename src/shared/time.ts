import { z } from "zod";

export const SECOND_MS = 1_000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** ISO 8601 in UTC with milliseconds, so that text order is time order. */
export const instantSchema = z.string();
export type Instant = string;

export function toInstant(epochMs: number): Instant {
  return new Date(epochMs).toISOString();
}

/** Rings once after a time, unless what it returns is called first. */
export type SetAlarm = (afterMs: number, ring: () => void) => () => void;

export const inRealTime: SetAlarm = (afterMs, ring) => {
  const timer = setTimeout(ring, afterMs);
  return () => clearTimeout(timer);
};

/** Passed in everywhere, so that tests and benchmarks can live through a day in seconds. */
export interface Clock {
  nowMs(): number;
  /** Left out, time-outs take real time. */
  setAlarm?: SetAlarm;
}

export const systemClock: Clock = { nowMs: () => Date.now() };

/** "40 seconds", "3 hours": the largest unit that fits, rounded. */
export function describeDuration(durationMs: number): string {
  const units = [
    ["day", DAY_MS, HOUR_MS],
    ["hour", HOUR_MS, MINUTE_MS],
    ["minute", MINUTE_MS, SECOND_MS],
  ] as const;
  const lengthMs = Math.abs(durationMs);
  // What would round up to "60 minutes" is "1 hour".
  const fitting = units.find(([, sizeMs, smallerMs]) => lengthMs >= sizeMs - smallerMs / 2);
  const [name, unitMs] = fitting ?? ["second", SECOND_MS];
  const count = Math.round(lengthMs / unitMs);
  return `${count} ${name}${count === 1 ? "" : "s"}`;
}

/** Settles as `work` does, or with `late` once the time is up. `work` goes on by itself. */
export function within<Value>(timeoutMs: number, work: Promise<Value>, late: Value): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, timeoutMs, late);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
