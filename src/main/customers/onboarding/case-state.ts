import type { CaseState } from "../../../shared/customers/cases.ts";
import type { AccountState } from "../../../shared/customers/onboarding.ts";
import type { Context } from "../../workspace/context.ts";
import { implyCaseState } from "../cases.ts";
import { accountsHeldBy } from "./accounts.ts";

/** Of a customer's accounts, the first here speaks for the case: one rejection outweighs any approval. */
const IMPLIED: ReadonlyArray<readonly [AccountState, CaseState]> = [
  ["rejected", "rejected"],
  ["waiting_on_customer", "waiting_customer"],
  ["waiting_on_provider", "waiting_provider"],
  ["approved", "approved"],
];

export function followAccounts(context: Context, customerId: string): void {
  const accounts = accountsHeldBy(context.db, customerId);
  for (const [accountState, caseState] of IMPLIED) {
    const reasons = accounts.flatMap(({ connection, standing }) =>
      standing?.state === accountState ? [`${connection}: ${standing.summary}`] : [],
    );
    if (reasons.length === 0) continue;
    implyCaseState(context, customerId, caseState, reasons.join(" "));
    return;
  }
}
