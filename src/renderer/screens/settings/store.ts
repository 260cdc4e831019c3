import type { CheckStep } from "../../../shared/connections.ts";
import { type Problem, toProblem } from "../../../shared/errors.ts";
import { call } from "../../desk/call.ts";
import { createDeskStore } from "../../desk/workspace.ts";

export interface Check {
  /** Null while it runs. */
  outcome: { ok: boolean; steps: CheckStep[] } | { problem: Problem } | null;
}

/** The last check of each connection, by its name. */
export const useChecks = createDeskStore<{ checks: ReadonlyMap<string, Check> }>(() => ({
  checks: new Map(),
}));

export async function checkConnection(name: string): Promise<void> {
  const record = (check: Check) =>
    useChecks.setState(({ checks }) => ({ checks: new Map(checks).set(name, check) }));
  const running: Check = { outcome: null };
  record(running);
  const outcome = await call("connections.check", { name }).catch((error) => ({ problem: toProblem(error) }));
  // A later check may be of other keys, and must not be overtaken by this one.
  if (useChecks.getState().checks.get(name) === running) record({ outcome });
}
