import type { ConnectionHealth, RequestRecord } from "../../shared/connections.ts";
import { LIMITS } from "../../shared/limits.ts";
import { toInstant } from "../../shared/time.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import { readBudgetUsed } from "./budget-store.ts";
import { type Failures, isOutage } from "./outage.ts";
import type { BudgetRule } from "./wire.ts";

export interface LineState {
  failures: Failures | null;
  lastSuccessAtMs: number | null;
  clockOffsetMs: number | null;
}

export function readLineState(db: Database, name: string): LineState {
  const row = prepared<{ state: string }>(db, "SELECT state FROM line_states WHERE connection = ?").get(name);
  return row ? JSON.parse(row.state) : { failures: null, lastSuccessAtMs: null, clockOffsetMs: null };
}

export function saveLineState(db: Database, name: string, state: LineState): void {
  prepared(db, "INSERT OR REPLACE INTO line_states VALUES (?, ?)").run(name, JSON.stringify(state));
}

export function logRequest(db: Database, name: string, record: RequestRecord): void {
  prepared(
    db,
    `INSERT INTO request_log (connection, at, operation, http_status, duration_ms, problem, request, reply)
     VALUES (:name, :at, :operation, :httpStatus, :durationMs, :problem, :request, :reply)`,
  ).run({ ...record, name, problem: record.problem && JSON.stringify(record.problem) });
  prepared(
    db,
    `DELETE FROM request_log WHERE connection = :name AND id <=
       (SELECT id FROM request_log WHERE connection = :name ORDER BY id DESC LIMIT 1 OFFSET :rows)`,
  ).run({ name, rows: LIMITS.requestLogRows });
}

/** Newest first. */
export function readRequests(db: Database, name: string): RequestRecord[] {
  return prepared<Omit<RequestRecord, "problem"> & { problem: string | null }>(
    db,
    `SELECT at, operation, http_status AS httpStatus, duration_ms AS durationMs, problem, request, reply
     FROM request_log WHERE connection = ? ORDER BY id DESC`,
  )
    .all(name)
    .map((row) => ({ ...row, problem: row.problem === null ? null : JSON.parse(row.problem) }));
}

export function readHealth(db: Database, name: string, rule: BudgetRule, nowMs: number): ConnectionHealth {
  const { failures, lastSuccessAtMs, clockOffsetMs } = readLineState(db, name);
  const requests = prepared<{ durationMs: number; failed: number }>(
    db,
    `SELECT duration_ms AS durationMs, problem IS NOT NULL AS failed
     FROM request_log WHERE connection = ? ORDER BY duration_ms`,
  ).all(name);
  const median = requests[Math.floor(requests.length / 2)];
  const slowest = requests.at(-1);
  const { limit, reserve, windowMs } = rule;
  return {
    connection: name,
    outage: isOutage(failures)
      ? {
          since: toInstant(failures.sinceMs),
          problem: failures.problem,
          retryAt: toInstant(failures.retryAtMs),
        }
      : null,
    lastSuccessAt: lastSuccessAtMs === null ? null : toInstant(lastSuccessAtMs),
    budget: { used: readBudgetUsed(db, rule.key, nowMs), limit, reserve, windowMs },
    latencyMs: median && slowest ? { median: median.durationMs, slowest: slowest.durationMs } : null,
    requests: requests.length,
    errors: requests.filter(({ failed }) => failed).length,
    clockOffsetMs,
  };
}

/** For a removed connection, once its line is closed. The budget stays, since it belongs to the key. */
export function forgetLine(db: Database, name: string): void {
  inTransaction(db, () => {
    prepared(db, "DELETE FROM line_states WHERE connection = ?").run(name);
    prepared(db, "DELETE FROM request_log WHERE connection = ?").run(name);
  });
}
