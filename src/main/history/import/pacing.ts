import { setTimeout as pause } from "node:timers/promises";
import { type Database, inTransaction } from "../../store/database.ts";

/** SQLite has no queue for writers. One that waits tries again at most this far apart, at first. */
const SHORTEST_GAP_MS = 25;

export type PacedWriter = <Result>(work: () => Result) => Promise<Result>;

/** Runs transactions with gaps between them, in which the desk gets its turn. Other work counts toward a gap. */
export function pacedWriter(db: Database): PacedWriter {
  let freeUntilMs = 0;
  return async (work) => {
    const waitMs = freeUntilMs - performance.now();
    if (waitMs > 0) await pause(waitMs);
    const startMs = performance.now();
    const result = inTransaction(db, work);
    const endMs = performance.now();
    freeUntilMs = endMs + Math.max(SHORTEST_GAP_MS, (endMs - startMs) / 2);
    return result;
  };
}
