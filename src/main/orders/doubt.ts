import type { Order } from "../../shared/orders.ts";
import type { Instant } from "../../shared/time.ts";
import type { Database } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { saveOrder } from "./book.ts";
import { getOrder, ordersInDoubt } from "./queries.ts";
import { needsAttention, withAttention } from "./rules/attention.ts";
import { type Change, withStatus } from "./rules/change.ts";
import { actionUnconfirmed, outcomeUnknown } from "./rules/concerns.ts";

/** The order, or the action that it waits on, was sent and has no usable answer. */
export function inDoubt(order: Order, cause: string, at: Instant, reply: string | null = null): Change {
  if (order.pendingAction) {
    const concern = actionUnconfirmed(order, order.pendingAction, cause);
    return {
      next: withAttention(order, concern, at),
      events: [{ action: "order.attention", text: concern.message, reply }],
    };
  }
  const concern = outcomeUnknown(order, cause);
  const problem = { code: "outcome_unknown" as const, message: concern.message };
  const next = { ...withAttention(withStatus(order, "unknown", at), concern, at), problem };
  return { next, events: [{ action: "order.status", text: concern.message, reply }] };
}

/** Only the owner sends, so while there is none, these were cut off by its end. */
export function interruptedOrders(db: Database): Order[] {
  return ordersInDoubt(db).filter((order) => !needsAttention(order, "action_unconfirmed"));
}

export function flagInterruptedOrders(context: Context): void {
  for (const order of interruptedOrders(context.db)) {
    saveOrder(context, inDoubt(order, "Bureau stopped before it had saved an answer.", now(context)));
  }
}

/** The caller holds the order's turn, so no action is in flight: one that is pending has lost its answer. */
export function flagUnsavedAnswer(context: Context, orderId: string): void {
  const order = getOrder(context.db, orderId);
  if (order.pendingAction && !needsAttention(order, "action_unconfirmed")) {
    saveOrder(context, inDoubt(order, "The answer could not be saved.", now(context)));
  }
}
