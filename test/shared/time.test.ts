import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY_MS, describeDuration, HOUR_MS, MINUTE_MS, toInstant } from "../../src/shared/time.ts";

test("instants sort as text in the order of time, and lose nothing", () => {
  const times = fc.integer({ min: 0, max: Date.UTC(9999, 0) });
  fc.assert(
    fc.property(times, times, (a, b) => {
      expect(toInstant(a) < toInstant(b)).toBe(a < b);
      expect(Date.parse(toInstant(a))).toBe(a);
    }),
  );
});

test.each([
  [0, "0 seconds"],
  [1_000, "1 second"],
  [-40_000, "40 seconds"],
  [59_400, "59 seconds"],
  [59_600, "1 minute"],
  [59.6 * MINUTE_MS, "1 hour"],
  [3 * HOUR_MS, "3 hours"],
  [23.6 * HOUR_MS, "1 day"],
  [40 * DAY_MS, "40 days"],
])("%d ms is %s", (durationMs, words) => {
  expect(describeDuration(durationMs)).toBe(words);
});
