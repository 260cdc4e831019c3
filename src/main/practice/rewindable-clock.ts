import type { Clock } from "../../shared/time.ts";

/** A clock that can be set into the past, so that samples have a history. */
export interface RewindableClock extends Clock {
  agoMs: number;
}

export function rewindable(clock: Clock): RewindableClock {
  return {
    agoMs: 0,
    nowMs() {
      return clock.nowMs() - this.agoMs;
    },
  };
}
