import { setTimeout as sleep } from "node:timers/promises";
import { type ErrorCode, type Problem, toProblem } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import type { Errand } from "../jobs/jobs.ts";
import { ProviderError } from "../providers/errors.ts";

type Answer<Value> = { value: Value } | { problem: Problem };
export type Ask = <Value>(request: () => Promise<Value>) => Promise<Answer<Value>>;

const WAITS_FOR_BUDGET = 10;
const FAILURES_OF_AN_OUTAGE = 3;
const OUTAGE_CODES: ReadonlySet<ErrorCode> = new Set([
  "provider_unavailable",
  "provider_timeout",
  "rate_limited",
]);

function waitForBudgetMs(error: unknown): number | null {
  const waitMs =
    error instanceof ProviderError && error.code === "rate_limited" && error.details.retryAfterMs;
  return waitMs && waitMs <= LIMITS.backoffMs ? waitMs : null;
}

/** For a long run of reads: it sits out a spent budget, and stops asking a provider that is down. */
export function patientAsking({ signal }: Errand): Ask {
  let outage: Problem[] = [];
  return async (request) => {
    const last = outage[FAILURES_OF_AN_OUTAGE - 1];
    if (last) return { problem: last };
    for (let waits = 0; ; waits++) {
      try {
        const value = await request();
        outage = [];
        return { value };
      } catch (error) {
        const waitMs = waits < WAITS_FOR_BUDGET ? waitForBudgetMs(error) : null;
        if (waitMs !== null) await sleep(waitMs, undefined, { signal }).catch(() => {});
        if (waitMs !== null && !signal.aborted) continue;
        const problem = toProblem(error);
        outage = OUTAGE_CODES.has(problem.code) ? [...outage, problem] : [];
        return { problem };
      }
    }
  };
}
