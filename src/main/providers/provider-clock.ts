import type { CheckStep } from "../../shared/connections.ts";
import { describeDuration, type Instant, SECOND_MS, toInstant } from "../../shared/time.ts";

// An offset is the provider's clock minus this computer's.

/** Less than this is travel time and rounding. Ignoring it keeps a deadline the same from poll to poll. */
const NOISE_MS = 5 * SECOND_MS;
const WORTH_A_WARNING_MS = 30 * SECOND_MS;

export function onOurClock(providerMs: number | null, offsetMs: number | null): Instant | null {
  if (providerMs === null) return null;
  return toInstant(offsetMs === null || Math.abs(offsetMs) < NOISE_MS ? providerMs : providerMs - offsetMs);
}

function describeOffset(offsetMs: number): string {
  if (Math.abs(offsetMs) < NOISE_MS) return "This computer's clock agrees with the provider's";
  const direction = offsetMs > 0 ? "behind" : "ahead of";
  return `This computer's clock is ${describeDuration(offsetMs)} ${direction} the provider's`;
}

/** The sentence that follows a refused signature. */
export function clockAsCause(offsetMs: number | null): string {
  if (offsetMs === null) return "A wrong clock on this computer is a likely cause too.";
  return Math.abs(offsetMs) < NOISE_MS
    ? `${describeOffset(offsetMs)}, so the keys are the likelier cause.`
    : `${describeOffset(offsetMs)}, which is a likely cause: set the clock.`;
}

export function clockStep(offsetMs: number | null): CheckStep {
  const name = "Clock";
  if (offsetMs === null) {
    return {
      name,
      outcome: "warning",
      message: "The provider told no time, so the clocks were not compared.",
    };
  }
  if (Math.abs(offsetMs) < WORTH_A_WARNING_MS) {
    return { name, outcome: "passed", message: `${describeOffset(offsetMs)}.` };
  }
  const message = `${describeOffset(offsetMs)}. Bureau corrects deadlines for that, but signatures may be refused: set the clock.`;
  return { name, outcome: "warning", message };
}
