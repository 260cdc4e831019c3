import { type Database, prepared } from "../store/database.ts";
import type { SimulatorStore } from "./simulators/server.ts";

/** The simulators keep their side of each order in the workspace, so both sides outlive a restart together. */
export function simulatorStore(db: Database): SimulatorStore {
  return {
    get: (key) =>
      prepared<{ value: string }>(db, "SELECT value FROM practice_state WHERE key = ?").get(key)?.value,
    set: (key, value) =>
      void prepared(db, "INSERT OR REPLACE INTO practice_state VALUES (?, ?)").run(key, value),
    keys: (prefix) =>
      prepared<{ key: string }>(db, "SELECT key FROM practice_state WHERE key BETWEEN ? AND ?")
        .all(prefix, `${prefix}\u{10ffff}`)
        .map(({ key }) => key),
  };
}
