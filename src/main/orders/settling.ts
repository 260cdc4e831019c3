import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import { type Context, now } from "../workspace/context.ts";
import { saveOrder } from "./book.ts";
import { accountOf } from "./customer.ts";
import { readAndSave, readNamed, reasonToDisown, saveFirstReport } from "./following.ts";
import { findHandle } from "./handles.ts";
import { getOrder } from "./queries.ts";
import { dismissing, withoutAttention } from "./rules/attention.ts";
import { withStatus } from "./rules/change.ts";

function unknownOrder({ db }: Context, id: string): Order {
  const order = getOrder(db, id);
  if (order.status !== "unknown")
    throw new BureauError("not_allowed", `The outcome of order ${order.id} is known.`);
  return order;
}

export async function attachOrder(context: Context, input: ParsedInput<"orders.attach">): Promise<Order> {
  const { id, connection, kind, customer } = unknownOrder(context, input.id);
  const link = await context.links.open(connection);
  const token = input.token || (findHandle(context.db, id)?.token ?? null);
  const account = await accountOf(context, { customer, connection });
  const report = await readNamed(link, { providerOrderId: input.providerOrderId, token, kind, account });
  const order = unknownOrder(context, id);
  const fault = reasonToDisown(context, link, order, report);
  if (fault) {
    const message = `${connection}'s order ${report.providerOrderId} is not this one: ${fault}. Nothing was changed.`;
    throw new BureauError("invalid_input", message, { field: "providerOrderId" });
  }
  const text = `Attached ${connection}'s order ${report.providerOrderId}.`;
  return saveFirstReport(context, link, order, { report, token, event: { action: "order.attached", text } });
}

export function markNotPlaced(context: Context, { id, note }: ParsedInput<"orders.markNotPlaced">): Order {
  const order = withoutAttention(unknownOrder(context, id), "outcome_unknown");
  const text = `Marked as never placed: ${note}`;
  const next = {
    ...withStatus(order, "failed", now(context)),
    problem: { code: "cancelled" as const, message: text },
  };
  return saveOrder(context, { next, events: [{ action: "order.not_placed", text }] });
}

export function acknowledgeOrder(context: Context, id: string): Order {
  const order = getOrder(context.db, id);
  const warnings = order.attention.filter(({ dismissible }) => dismissible);
  if (warnings.length === 0)
    throw new BureauError("not_allowed", `Order ${order.id} has no warning that can be dismissed.`);
  // An unconfirmed action is forgotten rather than remembered as dismissed: asking again may go the same way.
  const unconfirmed = warnings.some(({ reason }) => reason === "action_unconfirmed");
  const remembered = warnings.filter(({ reason }) => reason !== "action_unconfirmed");
  const cleared = withoutAttention(dismissing(order, remembered), "action_unconfirmed");
  const next = { ...cleared, pendingAction: unconfirmed ? null : order.pendingAction };
  const events = warnings.map(({ message }) => ({
    action: "order.dismissed" as const,
    text: `Dismissed: ${message}`,
  }));
  return saveOrder(context, { next, events });
}

/** An unpaid order ends here and never invites payment again. A paid one goes on as its provider tells. */
export function closeOrder(context: Context, input: ParsedInput<"orders.close">): Promise<Order> {
  const { id } = getOrder(context.db, input.id);
  return context.turns.take(id, async () => {
    const order = getOrder(context.db, id);
    const stop = order.attention.find(({ reason }) => reason === "address_changed");
    if (!stop) throw new BureauError("not_allowed", `Order ${id} was not stopped for a changed address.`);
    const status = order.paid ? "deposit_seen" : "cancelled";
    const settled = withoutAttention(dismissing(order, [stop]), "worse_than_quoted");
    const next = { ...withStatus(settled, status, now(context)), actions: [] };
    const closed = saveOrder(context, {
      next,
      events: [{ action: "order.closed", text: `Closed: ${input.note}` }],
    });
    // The poller asks later if the provider does not answer now.
    return readAndSave(context, closed, "person").catch(() => closed);
  });
}

export function addNote(context: Context, { id, text }: ParsedInput<"orders.note">): Order {
  return saveOrder(context, { next: getOrder(context.db, id), events: [{ action: "order.note", text }] });
}
