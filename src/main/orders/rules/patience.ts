import { type Order, type OrderStatus, STATUS_LABELS } from "../../../shared/orders.ts";
import {
  DAY_MS,
  describeDuration,
  HOUR_MS,
  type Instant,
  MINUTE_MS,
  toInstant,
} from "../../../shared/time.ts";
import type { Concern } from "../../providers/provider.ts";
import { needsAttention, wasDismissed } from "./attention.ts";
import { takesDeposit } from "./progress.ts";

/** How long each status may last before the order counts as stuck. Bitcoin can take hours to confirm. */
const PATIENCE_MS: Partial<Record<OrderStatus, number>> = {
  unknown: DAY_MS,
  awaiting_deposit: 6 * HOUR_MS,
  deposit_seen: 3 * HOUR_MS,
  exchanging: HOUR_MS,
  processing: DAY_MS,
  sending: 2 * HOUR_MS,
  refunding: 3 * HOUR_MS,
  action_required: DAY_MS,
  on_hold: DAY_MS,
  partly_paid: DAY_MS,
};
const WAIT_FOR_ADDRESS_MS = 15 * MINUTE_MS;
const GRACE_AFTER_DEADLINE_MS = 30 * MINUTE_MS;
// A late deposit revives an expired order, and a failed one may yet be refunded, so neither ends the watch.
const WATCH_AFTER_ENDING_MS = 3 * DAY_MS;

function patienceMs({ status, statusSince, deposit }: Order): number | undefined {
  if (status !== "awaiting_deposit") return PATIENCE_MS[status];
  if (deposit.address === null && deposit.url === null) return WAIT_FOR_ADDRESS_MS;
  if (deposit.deadline === null) return PATIENCE_MS[status];
  return Math.max(0, Date.parse(deposit.deadline) - Date.parse(statusSince)) + GRACE_AFTER_DEADLINE_MS;
}

/** Null for an order that has ended, or that has been flagged in this status already. */
export function stuckAt(order: Order): Instant | null {
  const allowedMs = patienceMs(order);
  if (allowedMs === undefined || needsAttention(order, "stuck") || wasDismissed(order, "stuck")) return null;
  return toInstant(Date.parse(order.statusSince) + allowedMs);
}

export function stuck(order: Order): Concern {
  return {
    reason: "stuck",
    message: `Stuck at "${STATUS_LABELS[order.status]}" for more than ${describeDuration(patienceMs(order) ?? 0)}.`,
    next: `Ask ${order.connection} what holds it up.`,
    dismissible: true,
  };
}

/** It goes by the last answer, not by the time of day, so a desk that was shut for a week still asks once more. */
export function isWatched(order: Order, checkedAtMs: number | null): boolean {
  const { status } = order;
  const wasAskedLately = (checkedAtMs ?? 0) < Date.parse(order.statusSince) + WATCH_AFTER_ENDING_MS;
  if (status === "unknown") return order.findable && wasAskedLately;
  if (order.providerOrderId === null || status === "completed" || status === "refunded") return false;
  // An order that only the desk has closed is still open at its provider.
  if (status === "cancelled" && !wasDismissed(order, "address_changed")) return false;
  if (status !== "expired" && status !== "failed" && status !== "cancelled") return true;
  return wasAskedLately && takesDeposit(order);
}
