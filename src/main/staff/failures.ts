import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { SECOND_MS } from "../../shared/time.ts";
import { sha256 } from "../audit/log.ts";
import { type Database, prepared } from "../store/database.ts";
import { nameKey } from "./records.ts";

function waitAfterMs(failures: number): number {
  if (failures < LIMITS.signInFreeTries) return 0;
  const doublings = failures - LIMITS.signInFreeTries;
  return Math.min(LIMITS.signInFirstWaitMs * 2 ** doublings, LIMITS.signInLongestWaitMs);
}

function describeWait(waitMs: number): string {
  const seconds = Math.ceil(waitMs / SECOND_MS);
  if (seconds === 1) return "a second";
  return seconds < 120 ? `${seconds} seconds` : `${Math.ceil(seconds / 60)} minutes`;
}

/** A try counts as a failure before it is judged, so that neither a kill nor many tries at once get a free guess. */
export function countTry(db: Database, name: string, nowMs: number): void {
  const nameHash = sha256(nameKey(name));
  prepared(db, "DELETE FROM sign_in_failures WHERE last_at_ms < ?").run(nowMs - LIMITS.signInFailureMemoryMs);
  const { failures, lastAtMs } = prepared<{ failures: number; lastAtMs: number }>(
    db,
    "SELECT failures, last_at_ms AS lastAtMs FROM sign_in_failures WHERE name_hash = ?",
  ).get(nameHash) ?? { failures: 0, lastAtMs: nowMs };
  // A clock that was set back must not shut a person out until it has caught up.
  const leftMs = waitAfterMs(failures) - Math.abs(nowMs - lastAtMs);
  if (leftMs > 0) {
    throw new BureauError(
      "sign_in_delayed",
      `Too many wrong passwords for this name. Try again in ${describeWait(leftMs)}.`,
    );
  }
  prepared(db, "INSERT OR REPLACE INTO sign_in_failures VALUES (?, ?, ?)").run(nameHash, failures + 1, nowMs);
}

export function forgetFailures(db: Database, name: string): void {
  prepared(db, "DELETE FROM sign_in_failures WHERE name_hash = ?").run(sha256(nameKey(name)));
}
