import type { Job } from "../jobs/job.ts";
import type { Database } from "../store/database.ts";
import { isDamage } from "../store/failures.ts";

/** Reads every page, and holds each index against its table. */
export function isIntact(db: Database, job: Job): boolean {
  job.progress("Checking the database", 0);
  try {
    return db.pragma("integrity_check(1)", { simple: true }) === "ok";
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  }
}
