import { MINUTE_MS } from "../../../../shared/time.ts";
import { openShelf, type SimulatorStore } from "../store.ts";

const WEIGHT_PER_MINUTE = 250;

interface Ledger {
  recent: [atMs: number, weight: number][];
  peak: number;
  overruns: number;
  blockedUntilMs: number;
}

export interface WeightLimit {
  /** Counts a request, refused or not, and says whether it may go on. */
  admit(weight: number, nowMs: number): boolean;
  seen(): { peak: number; overruns: number };
}

export function openWeightLimit(store: SimulatorStore, name: string): WeightLimit {
  const shelf = openShelf<Ledger>(store, name, "weight");
  const read = () => shelf.get("ledger") ?? { recent: [], peak: 0, overruns: 0, blockedUntilMs: 0 };
  return {
    admit(weight, nowMs) {
      const ledger = read();
      ledger.recent = [...ledger.recent.filter(([atMs]) => atMs > nowMs - MINUTE_MS), [nowMs, weight]];
      const total = ledger.recent.reduce((sum, [, spent]) => sum + spent, 0);
      ledger.peak = Math.max(ledger.peak, total);
      if (total > WEIGHT_PER_MINUTE && nowMs >= ledger.blockedUntilMs) {
        ledger.overruns++;
        // The page says only that each block is longer than the last.
        ledger.blockedUntilMs = nowMs + ledger.overruns * MINUTE_MS;
      }
      shelf.set("ledger", ledger);
      return nowMs >= ledger.blockedUntilMs;
    },
    seen() {
      const { peak, overruns } = read();
      return { peak, overruns };
    },
  };
}
