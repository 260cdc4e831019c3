import { hash } from "node:crypto";
import { type Clock, systemClock } from "../../shared/time.ts";
import { type Database, prepared } from "../store/database.ts";
import { Budget, type BudgetSnapshot } from "./budget.ts";

export interface StoredBudget {
  budget: Budget;
  save(): void;
}

interface BudgetRow {
  saved_at_ms: number;
  uptime_ms: number;
  blocked_for_ms: number;
  spends: string;
}

/** One process owns a workspace, so its connections with one key can share one budget in memory. */
const openBudgets = new WeakMap<Database, Map<string, StoredBudget>>();

/** Time since the computer started: the same in every process, and unmoved when someone sets the clock. */
export function uptimeBeside(clock: Clock): () => number {
  return clock === systemClock ? () => Number(process.hrtime.bigint()) / 1e6 : () => clock.nowMs();
}

function readRow(db: Database, keyHash: string): BudgetRow | undefined {
  return prepared<BudgetRow>(db, "SELECT * FROM budgets WHERE key_hash = ?").get(keyHash);
}

function snapshotOf(row: BudgetRow): BudgetSnapshot {
  return { blockedForMs: row.blocked_for_ms, spends: JSON.parse(row.spends) };
}

/** The time that has surely passed: the clock may have been set since, or the computer restarted. */
function ageMs(row: BudgetRow, nowMs: number, uptimeMs: number): number {
  const byClockMs = nowMs - row.saved_at_ms;
  const byUptimeMs = uptimeMs - row.uptime_ms;
  if (byClockMs < 0) return Math.max(0, byUptimeMs);
  return Math.min(byClockMs, byUptimeMs < 0 ? uptimeMs : byUptimeMs);
}

export function openBudget(db: Database, key: string, clock: Clock, uptimeMs: () => number): StoredBudget {
  const keyHash = hash("sha256", key);
  const budgets = openBudgets.get(db) ?? new Map<string, StoredBudget>();
  openBudgets.set(db, budgets);
  const shared = budgets.get(keyHash);
  if (shared) return shared;

  const row = readRow(db, keyHash);
  const budget = new Budget(uptimeMs, row && snapshotOf(row), row && ageMs(row, clock.nowMs(), uptimeMs()));
  const save = (): void => {
    const { blockedForMs, spends } = budget.snapshot();
    prepared(db, "INSERT OR REPLACE INTO budgets VALUES (?, ?, ?, ?, ?)").run(
      keyHash,
      clock.nowMs(),
      uptimeMs(),
      blockedForMs,
      JSON.stringify(spends),
    );
  };
  // With both clocks behind the row, it would never age for commands that are refused before they save.
  if (row && !db.readonly && clock.nowMs() < row.saved_at_ms && uptimeMs() < row.uptime_ms) save();
  const stored = { budget, save };
  budgets.set(keyHash, stored);
  return stored;
}

export function readBudgetUsed(db: Database, key: string, nowMs: number): number {
  const keyHash = hash("sha256", key);
  const open = openBudgets.get(db)?.get(keyHash);
  if (open) return open.budget.used();
  const row = readRow(db, keyHash);
  return row ? new Budget(() => 0, snapshotOf(row), Math.max(0, nowMs - row.saved_at_ms)).used() : 0;
}
