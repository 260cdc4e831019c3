import { create } from "zustand";
import { SECOND_MS } from "../../shared/time.ts";

const useClock = create(() => ({ nowMs: Date.now() }));
setInterval(() => useClock.setState({ nowMs: Date.now() }), SECOND_MS);

/** Something that follows from the time in epoch milliseconds. Redraws only when it changes, not at every tick. */
export function useFromNow<Value extends string | number | boolean>(derive: (nowMs: number) => Value): Value {
  return useClock(({ nowMs }) => derive(nowMs));
}
