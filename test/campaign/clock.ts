import { SECOND_MS } from "../../src/shared/time.ts";
import { manualClock } from "../support/clock.ts";

/** No time-out is this short. It is a client that sits out a rate limit, and nobody else would end its wait. */
const LONGEST_PAUSE_MS = SECOND_MS;

/** A manual clock that also runs the time-outs, so that none is waited for and a busy machine causes none. */
export function alarmClock(startMs) {
  const clock = manualClock(startMs);
  const alarms = new Set();
  function advance(durationMs) {
    clock.advance(durationMs);
    for (const alarm of alarms) if (alarm.atMs <= clock.nowMs() && alarms.delete(alarm)) alarm.ring();
  }
  return {
    advance,
    nowMs: clock.nowMs,
    setAlarm(afterMs, ring) {
      const alarm = { atMs: clock.nowMs() + afterMs, ring };
      alarms.add(alarm);
      if (afterMs <= LONGEST_PAUSE_MS)
        setImmediate(() => alarms.has(alarm) && advance(alarm.atMs - clock.nowMs()));
      return () => alarms.delete(alarm);
    },
  };
}
