import { toAsset } from "../../../shared/assets.ts";
import {
  type Destination,
  ENDED_STATUSES,
  type OrderStatus,
  type Transaction,
} from "../../../shared/orders.ts";
import { type Instant, SECOND_MS, toInstant } from "../../../shared/time.ts";
import type { ClientContext, OrderReport } from "../provider.ts";
import { onOurClock } from "../provider-clock.ts";
import { plainText } from "../provider-text.ts";
import { assetNamed, type Currencies } from "./currencies.ts";
import { emergencyChoices, emergencyConcern, REPEAT_DEPOSIT } from "./emergency.ts";
import type { Leg, WireOrder } from "./order.ts";

const STATUSES = new Map<string, OrderStatus>([
  ["NEW", "awaiting_deposit"],
  ["PENDING", "deposit_seen"],
  ["EXCHANGE", "exchanging"],
  ["WITHDRAW", "sending"],
  ["DONE", "completed"],
  ["EXPIRED", "expired"],
  ["EMERGENCY", "action_required"],
]);

function statusOf({ status: word, to, back, emergency }: WireOrder): OrderStatus | null {
  // Only the reply to a create gets here with no status.
  if (word === null) return "awaiting_deposit";
  const status = STATUSES.get(word.toUpperCase()) ?? null;
  if (status === "action_required") {
    if (emergency.choice === "REFUND") return "refunding";
    return emergency.choice === "EXCHANGE" ? "exchanging" : status;
  }
  // Assumed: a refund goes through the same statuses as a payout, with the money in `back` and not in `to`.
  const isRefund =
    to.tx.id === null && (emergency.choice === "REFUND" || (back.tx.id ?? back.tx.amount) !== null);
  if (isRefund && status === "completed") return "refunded";
  return isRefund && (status === "exchanging" || status === "sending") ? "refunding" : status;
}

function timesOf(
  { reg, expiration, left }: WireOrder["time"],
  { clock, wire }: ClientContext,
): { createdAt: Instant | null; deadline: Instant | null } {
  // `left` stops at zero, and then no longer tells what time it is at the provider.
  const endsAtMs = left ? clock.nowMs() + left * SECOND_MS : null;
  const offsetMs = endsAtMs !== null && expiration !== null ? expiration - endsAtMs : wire.clockOffsetMs();
  return {
    createdAt: onOurClock(reg, offsetMs),
    deadline: onOurClock(expiration, offsetMs) ?? (endsAtMs === null ? null : toInstant(endsAtMs)),
  };
}

function transactionOf({ tx, network }: Leg, currencies: Currencies | null): Transaction | null {
  if (tx.id === null && tx.amount === null) return null;
  const feeAsset = tx.ccyfee && (currencies?.byCode.get(tx.ccyfee)?.asset ?? toAsset(tx.ccyfee, network));
  return {
    hash: tx.id,
    amount: tx.amount,
    fee: feeAsset && tx.fee ? { asset: feeAsset, amount: tx.fee } : null,
    confirmations: tx.confirmations,
  };
}

function destinationOf({ address, tag }: Leg): Destination {
  return { address, memo: tag };
}

export function toReport(
  order: WireOrder & { id: string },
  reply: string,
  currencies: Currencies | null,
  context: ClientContext,
): OrderReport {
  const { from, to, back } = order;
  const status = statusOf(order);
  const asksForChoice = status === "action_required";
  const isOpen = status === null || !ENDED_STATUSES.has(status);
  const sendAsset = assetNamed(from, currencies);
  // `from.amount` may stay what was ordered, where another amount was paid and then exchanged.
  const exchanged = order.emergency.choice === "EXCHANGE" ? from.tx.amount : null;
  const { createdAt, deadline } = timesOf(order.time, context);
  return {
    providerOrderId: order.id,
    status,
    providerStatus: order.status && plainText(order.status),
    createdAt,
    rate: order.type === "FIXED" ? "fixed" : order.type === "FLOAT" ? "floating" : null,
    send: { asset: sendAsset, amount: exchanged ?? from.amount },
    receive: { asset: assetNamed(to, currencies), amount: to.amount },
    fees: [],
    deposit: { ...destinationOf(from), url: null, deadline, requiredConfirmations: from.reqConfirmations },
    payout: destinationOf(to),
    refund: destinationOf(back),
    transactions: {
      deposit: transactionOf(from, currencies),
      payout: transactionOf(to, currencies),
      refund: transactionOf(back, currencies),
    },
    email: order.email,
    actions: [...(asksForChoice ? emergencyChoices(order) : []), ...(isOpen ? (["subscribe"] as const) : [])],
    concerns: [
      ...(asksForChoice ? [emergencyConcern(order, sendAsset)] : []),
      ...(order.emergency.repeat ? [REPEAT_DEPOSIT] : []),
    ],
    reply,
  };
}
