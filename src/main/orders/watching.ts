import { logError } from "../diagnostics/log.ts";
import { type Context, now } from "../workspace/context.ts";
import { saveOrder } from "./book.ts";
import { askAbout } from "./finding.ts";
import { getOrder, ordersStuckBy } from "./queries.ts";
import { withAttention } from "./rules/attention.ts";
import { attentionEvents } from "./rules/narration.ts";
import { stuck } from "./rules/patience.ts";

/** Each is a write to disk, so a backlog is worked off over several rounds. */
const STUCK_ORDERS_PER_ROUND = 200;

/** One poll. A failure shows in the connection's health and in the age of the order's data. */
export async function checkOrder(context: Context, id: string): Promise<"changed" | "unchanged" | "failed"> {
  try {
    const before = JSON.stringify(getOrder(context.db, id));
    return JSON.stringify(await askAbout(context, id, "poll")) === before ? "unchanged" : "changed";
  } catch (error) {
    logError("poll", error);
    return "failed";
  }
}

/** Needs no provider, so an order is flagged even while its provider is down. */
export function flagStuckOrders(context: Context): void {
  for (const order of ordersStuckBy(context.db, now(context), STUCK_ORDERS_PER_ROUND)) {
    const next = withAttention(order, stuck(order), now(context));
    saveOrder(context, { next, events: attentionEvents(order, next) });
  }
}
