import type { AttentionReason, Order } from "../../../shared/orders.ts";
import type { Instant } from "../../../shared/time.ts";
import type { Concern } from "../../providers/provider.ts";

/** The message is part of the key, so that dismissing one warning does not silence a worse one. */
function dismissalKey({ reason, message }: Concern): string {
  return `${reason}:${message}`;
}

export function needsAttention(order: Order, reason: AttentionReason): boolean {
  return order.attention.some((each) => each.reason === reason);
}

export function wasDismissed(order: Order, reason: AttentionReason): boolean {
  return order.dismissed.some((key) => key.startsWith(`${reason}:`));
}

/** Replaces the warning with the same reason, which keeps its place on the board. */
export function withAttention(order: Order, concern: Concern, at: Instant): Order {
  if (order.dismissed.includes(dismissalKey(concern))) return order;
  const attention = needsAttention(order, concern.reason)
    ? order.attention.map((each) => (each.reason === concern.reason ? { ...each, ...concern } : each))
    : [...order.attention, { ...concern, since: at }];
  return { ...order, attention };
}

export function withoutAttention(order: Order, ...reasons: AttentionReason[]): Order {
  return { ...order, attention: order.attention.filter(({ reason }) => !reasons.includes(reason)) };
}

export function dismissing(order: Order, concerns: readonly Concern[]): Order {
  const cleared = withoutAttention(order, ...concerns.map(({ reason }) => reason));
  return { ...cleared, dismissed: [...order.dismissed, ...concerns.map(dismissalKey)] };
}
