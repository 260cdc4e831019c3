import type { OrderKind } from "../../../../shared/instructions.ts";
import type { OrderStatus } from "../../../../shared/orders.ts";
import type { Detail } from "../../../../shared/quotes.ts";
import type { OrderReport } from "../../provider.ts";
import { plainText } from "../../provider-text.ts";

/** The words that trades, swaps and automated orders share. */
const STATUSES = new Map<string, OrderStatus>([
  ["in progress", "processing"],
  ["processing", "processing"],
  ["finished", "completed"],
  ["completed", "completed"],
  ["failed", "failed"],
  ["expired", "expired"],
  ["cancelled", "cancelled"],
  ["canceled", "cancelled"],
]);

export function statusOf(word: string | null): OrderStatus | null {
  return STATUSES.get(word?.toLowerCase().replace("_", " ") ?? "") ?? null;
}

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

/** What is blank is left out. */
export function detailsOf(values: Record<string, string | null | undefined>): Detail[] {
  return Object.entries(values).flatMap(([label, value]) =>
    value ? { label, value: plainText(value) } : [],
  );
}

/** A reason may come as a key, such as `user.transaction.trading.disabled`. */
export function reasonInWords(reason: string): string {
  return plainText(/\s/.test(reason) ? reason.replace(/\.$/, "") : reason.replace(/[._]+/g, " "));
}
