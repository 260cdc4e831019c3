/** A clock that moves only when told to, and backwards too. */
export function manualClock(startMs = Date.UTC(2026, 0, 1)) {
  let nowMs = startMs;
  return {
    nowMs: () => nowMs,
    advance(durationMs) {
      nowMs += durationMs;
    },
  };
}
