import type { OrderKind } from "../../shared/instructions.ts";
import type { OrderReport } from "./provider.ts";

/** A report that knows only what it is given. */
export function reportOf(
  kind: OrderKind,
  providerOrderId: string,
  facts: Partial<OrderReport> & Pick<OrderReport, "reply">,
): OrderReport {
  const nowhere = { address: null, memo: null };
  return {
    kind,
    providerOrderId,
    status: null,
    providerStatus: null,
    createdAt: null,
    rate: null,
    send: { asset: null, amount: null },
    receive: { asset: null, amount: null },
    fees: [],
    deposit: { ...nowhere, url: null, deadline: null, requiredConfirmations: null },
    payout: nowhere,
    refund: nowhere,
    transactions: { deposit: null, payout: null, refund: null },
    email: null,
    actions: [],
    concerns: [],
    ...facts,
  };
}
