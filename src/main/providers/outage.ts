import type { ErrorCode, Problem } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { SECOND_MS } from "../../shared/time.ts";

/** An unbroken run of failures. Requests that were in flight together count once. */
export interface Failures {
  count: number;
  sinceMs: number;
  lastAtMs: number;
  retryAtMs: number;
  problem: Problem;
}

/** One failure is a blip or one bad order, and the second is the request that tells which. */
const FAILURES_IN_AN_OUTAGE = 3;
const FIRST_BACKOFF_MS = 4 * SECOND_MS;

const CONNECTION_FAULTS: ReadonlySet<ErrorCode> = new Set([
  "provider_unavailable",
  "provider_timeout",
  "unauthorized",
  "bad_reply",
]);

/** False for a refusal of one quote or one order, which proves that the provider is there. */
export function concernsConnection(code: ErrorCode): boolean {
  return CONNECTION_FAULTS.has(code);
}

export function isOutage(failures: Failures | null): failures is Failures {
  return failures !== null && failures.count >= FAILURES_IN_AN_OUTAGE;
}

export function afterFailure(
  before: Failures | null,
  problem: Problem,
  nowMs: number,
  random: () => number,
): Failures {
  const count = (before?.count ?? 0) + 1;
  const doublings = count - FAILURES_IN_AN_OUTAGE;
  const ceilingMs = doublings < 0 ? 0 : Math.min(LIMITS.backoffMs, FIRST_BACKOFF_MS * 2 ** doublings);
  const retryAtMs = nowMs + Math.round((ceilingMs * (1 + random())) / 2);
  return { count, sinceMs: before?.sinceMs ?? nowMs, lastAtMs: nowMs, retryAtMs, problem };
}

/** The pauses also start short again, since the network is often a few seconds behind a waking computer. */
export function retriedNow(failures: Failures, nowMs: number): Failures {
  return { ...failures, count: Math.min(failures.count, FAILURES_IN_AN_OUTAGE), retryAtMs: nowMs };
}

export function backoffLeftMs(failures: Failures | null, nowMs: number): number {
  // A clock that was set back must not stretch the pause by hours.
  if (!failures || nowMs < failures.lastAtMs) return 0;
  return Math.max(0, failures.retryAtMs - nowMs);
}
