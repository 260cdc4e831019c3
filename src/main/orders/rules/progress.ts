import type { Order, OrderStatus } from "../../../shared/orders.ts";
import type { Instant } from "../../../shared/time.ts";
import type { OrderReport } from "../../providers/provider.ts";

const MAIN_LINE: readonly OrderStatus[] = [
  "awaiting_deposit",
  "deposit_seen",
  "exchanging",
  "processing",
  "sending",
];
const AFTER_DEPOSIT: ReadonlySet<OrderStatus> = new Set([
  "deposit_seen",
  "exchanging",
  "sending",
  "partly_paid",
  "refunding",
  "completed",
  "refunded",
]);

/** Other kinds are settled from what the provider holds already. */
export function takesDeposit({ kind }: Order): boolean {
  return kind === "exchange" || kind === "payment";
}

export function showsDeposit({ status, transactions }: OrderReport): boolean {
  return transactions.deposit !== null || (status !== null && AFTER_DEPOSIT.has(status));
}

/** A provider's stale or confused answer must not reopen an order, least of all invite a second payment. */
export function goesBackwards(order: Order, reported: OrderStatus): boolean {
  const { status } = order;
  if (status === reported || status === "placing" || status === "unknown") return false;
  // A second deposit to a finished order needs a person, and a payout can bounce.
  if (status === "completed" || status === "refunded")
    return reported !== "action_required" && reported !== "refunded";
  if (reported === "awaiting_price" || reported === "active") return status !== "on_hold";
  if (reported === "awaiting_deposit") return order.paid || (status !== "expired" && status !== "on_hold");
  return MAIN_LINE.includes(reported) && MAIN_LINE.indexOf(reported) < MAIN_LINE.indexOf(status);
}

/**
 * An expired order that was really reopened has a new deadline, or the desk asked for it. Otherwise the reply
 * may be stale, and believing it would invite payment to an address that nobody watches.
 */
export function revivesUnproven(
  order: Order,
  { status, deposit }: OrderReport,
  at: Instant,
  answering = order.pendingAction,
): boolean {
  if (order.status !== "expired" || status !== "awaiting_deposit") return false;
  return deposit.deadline === null ? answering !== "restore" : deposit.deadline <= at;
}
