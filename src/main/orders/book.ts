import { describeMoney } from "../../shared/money.ts";
import { ENDED_STATUSES, type Order, orderSchema, STATUS_LABELS } from "../../shared/orders.ts";
import { rememberAddresses } from "../address-book/entries.ts";
import { notesOn, searchText } from "../history/search.ts";
import { readSettings } from "../settings/settings.ts";
import { inTransaction, prepared } from "../store/database.ts";
import { audit, type Context, now } from "../workspace/context.ts";
import { findOrder } from "./queries.ts";
import { needsAttention } from "./rules/attention.ts";
import type { Change } from "./rules/change.ts";
import { stuckAt } from "./rules/patience.ts";
import { writeWatch } from "./watches.ts";

export interface SaveOptions {
  /** The provider has just answered about this order. */
  heard?: boolean;
  /** Runs in the same transaction, while the order is still as it was. */
  first?: (() => void) | undefined;
  /** More to write in the same transaction, once the order's row exists. */
  alongside?: () => void;
}

function writeOrder(context: Context, { next, events }: Change): Order {
  // Parsing refuses what could not be read back, and puts the keys in one order.
  const order = orderSchema.parse({ ...next, updatedAt: now(context) });
  const record = JSON.stringify(order);
  for (const { action, text, reply, comparisonHash } of events) {
    const detail = { status: order.status, ...(reply && { reply }), comparisonHash };
    audit(context, { action, subject: `order/${order.id}`, text, detail, state: record });
  }
  prepared(
    context.db,
    `INSERT INTO orders (id, record, stuck_at, search_text) VALUES (?, ?, ?, ?)
     ON CONFLICT (id) DO UPDATE SET record = excluded.record, stuck_at = excluded.stuck_at, search_text = excluded.search_text`,
  ).run(order.id, record, stuckAt(order), searchText(order, notesOn(context.db, order.id)));
  return order;
}

function notify(context: Context, before: Order | undefined, order: Order): void {
  // Whoever places an order is looking at its answer.
  if (!before || before.status === "placing" || before.status === "awaiting_approval") return;
  const warning = order.attention.find(({ reason }) => !needsAttention(before, reason));
  const hasEnded = ENDED_STATUSES.has(order.status) && order.status !== before.status;
  if (!(warning || hasEnded) || !readSettings(context.db).notifications) return;
  const trade = `${describeMoney(order.send)} for ${describeMoney(order.receive)} at ${order.connection}`;
  const title = warning
    ? `${order.id} needs you`
    : `${order.id}: ${STATUS_LABELS[order.status].toLowerCase()}`;
  context.emit({
    type: "notice",
    title: context.kind === "practice" ? `Practice: ${title}` : title,
    body: warning?.message ?? trade,
    route: `/orders/${order.id}`,
  });
}

/** The only writer of orders: record, audit entries and watch in one transaction, and screens told after it. */
export function saveOrder(context: Context, change: Change, options: SaveOptions = {}): Order {
  const { db, poller } = context;
  const hasChanged = change.events.length > 0;
  const before = hasChanged ? findOrder(db, change.next.id) : undefined;
  const { order, watch } = inTransaction(db, () => {
    options.first?.();
    const order = hasChanged ? writeOrder(context, change) : change.next;
    if (before?.providerOrderId === null && order.providerOrderId !== null) rememberAddresses(db, order);
    options.alongside?.();
    return { order, watch: writeWatch(db, order, options.heard ? context.clock.nowMs() : undefined) };
  });
  if (!watch) poller.unwatch(order.id);
  else if (hasChanged) poller.watch(watch);
  if (hasChanged) {
    context.emit({ type: "order.changed", order });
    notify(context, before, order);
  }
  return order;
}
