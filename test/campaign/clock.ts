import { manualClock } from "../support/clock.ts";

/** A manual clock that also runs the time-outs, so that none is waited for and a busy machine causes none. */
export function alarmClock(startMs) {
  const clock = manualClock(startMs);
  const alarms = new Set();
  return {
    nowMs: clock.nowMs,
    setAlarm(afterMs, ring) {
      const alarm = { atMs: clock.nowMs() + afterMs, ring };
      alarms.add(alarm);
      return () => alarms.delete(alarm);
    },
    advance(durationMs) {
      clock.advance(durationMs);
      for (const alarm of alarms) if (alarm.atMs <= clock.nowMs() && alarms.delete(alarm)) alarm.ring();
    },
  };
}
