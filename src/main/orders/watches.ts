import type { Order } from "../../shared/orders.ts";
import type { Watch } from "../poller/poller.ts";
import { type Database, prepared } from "../store/database.ts";
import { parseOrder } from "./queries.ts";
import { isWatched } from "./rules/patience.ts";

function toWatch({ id, connection, status, statusSince }: Order, checkedAtMs: number | null): Watch {
  return { orderId: id, connection, status, statusSinceMs: Date.parse(statusSince), checkedAtMs };
}

export function findWatch(db: Database, orderId: string): { checkedAtMs: number | null } | undefined {
  const sql = "SELECT checked_ms AS checkedAtMs FROM watches WHERE order_id = ?";
  return prepared<{ checkedAtMs: number | null }>(db, sql).get(orderId);
}

export function listWatches(db: Database): Watch[] {
  const rows = prepared<{ record: string; checkedAtMs: number | null }>(
    db,
    "SELECT record, checked_ms AS checkedAtMs FROM watches CROSS JOIN orders ON orders.id = order_id",
  ).all();
  return rows.map(({ record, checkedAtMs }) => toWatch(parseOrder(record), checkedAtMs));
}

/** Brings the stored watch in step with the order. `heardAtMs` is set when its provider has just answered. */
export function writeWatch(db: Database, order: Order, heardAtMs: number | undefined): Watch | null {
  const checkedAtMs = heardAtMs ?? findWatch(db, order.id)?.checkedAtMs ?? null;
  if (!isWatched(order, checkedAtMs)) {
    prepared(db, "DELETE FROM watches WHERE order_id = ?").run(order.id);
    return null;
  }
  const upsert = prepared(db, "INSERT OR REPLACE INTO watches (order_id, checked_ms) VALUES (?, ?)");
  upsert.run(order.id, checkedAtMs === null ? null : Math.round(checkedAtMs));
  return toWatch(order, checkedAtMs);
}
