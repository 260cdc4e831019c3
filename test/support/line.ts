import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { readHealth, readRequests } from "../../src/main/providers/health.ts";
import { openLine } from "../../src/main/providers/line.ts";
import { DATABASE_KEY_BYTES, openDatabase } from "../../src/main/store/database.ts";
import { migrate } from "../../src/main/store/migrate.ts";
import { MIGRATIONS } from "../../src/main/store/migrations/index.ts";
import { systemClock } from "../../src/shared/time.ts";
import { scratchFolder } from "./scratch.ts";

export const ROOMY_RULE = {
  key: "sample-key",
  limit: 10_000,
  reserve: 100,
  windowMs: 60_000,
  placeWeight: 1,
};

/**
 * A real line over a scratch database, closed when the running test ends. Takes any option of `openLine`.
 * `reopen()` gives the line that a second process would get.
 */
export function scratchLine(
  options = {},
  place = { folder: scratchFolder(), key: randomBytes(DATABASE_KEY_BYTES) },
) {
  const db = openDatabase(join(place.folder, "line.db"), place.key);
  migrate(db, MIGRATIONS, join(place.folder, "backups"));
  const settings = {
    db,
    name: "sample",
    provider: "sample",
    rule: ROOMY_RULE,
    secrets: () => [],
    clock: systemClock,
    random: () => 0.5,
    onOutageChanged() {},
    ...options,
  };
  const line = openLine(settings);
  onTestFinished(async () => {
    await line.close();
    db.close();
  });
  return {
    ...line,
    db,
    health: () => readHealth(settings.db, settings.name, settings.rule, settings.clock.nowMs()),
    requests: () => readRequests(settings.db, settings.name),
    reopen: (changes = {}) => scratchLine({ ...options, ...changes }, place),
  };
}
