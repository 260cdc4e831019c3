import { z } from "zod";
import type { OrderDetail } from "../../shared/contract/orders.ts";
import { orderStatusSchema, type TimelineEntry } from "../../shared/orders.ts";
import { type Comparison, comparisonSchema } from "../../shared/quotes.ts";
import { toInstant } from "../../shared/time.ts";
import { entriesAbout } from "../audit/log.ts";
import { type Database, prepared } from "../store/database.ts";
import { findHandle } from "./handles.ts";
import { viewOrder } from "./queries.ts";
import { findWatch } from "./watches.ts";

const entryDetailSchema = z.object({
  status: orderStatusSchema.nullable().default(null),
  reply: z.string().nullable().default(null),
});

/** An order's timeline is its part of the audit log, so the two cannot tell different stories. */
function timelineOf(db: Database, orderId: string): TimelineEntry[] {
  return entriesAbout(db, `order/${orderId}`).map(({ at, actor, action, text, detail }) => ({
    at,
    actor,
    action,
    text,
    ...entryDetailSchema.parse(JSON.parse(detail)),
  }));
}

export function comparisonOf(db: Database, orderId: string): Comparison | null {
  const kept = prepared<{ record: string }>(
    db,
    "SELECT record FROM order_comparisons WHERE order_id = ?",
  ).get(orderId);
  return kept ? comparisonSchema.parse(JSON.parse(kept.record)) : null;
}

export function orderDetail(db: Database, id: string): OrderDetail {
  const order = viewOrder(db, id);
  const timeline = timelineOf(db, order.id);
  const watch = findWatch(db, order.id);
  const lastReplyAt = timeline.findLast(({ reply }) => reply !== null)?.at ?? null;
  const salvaged = order.status === "unknown" ? findHandle(db, order.id) : undefined;
  return {
    order,
    timeline,
    comparison: comparisonOf(db, order.id),
    checkedAt: watch?.checkedAtMs ? toInstant(watch.checkedAtMs) : lastReplyAt,
    watched: watch !== undefined,
    salvaged: salvaged
      ? { providerOrderId: salvaged.providerOrderId, hasToken: salvaged.token !== null }
      : null,
  };
}
