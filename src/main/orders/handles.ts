import { BureauError } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import type { OrderHandle } from "../providers/provider.ts";
import { type Database, prepared } from "../store/database.ts";

/** For an unknown order, this is what was salvaged from the broken reply: a lead, not yet a fact. */
export interface KeptHandle {
  providerOrderId: string | null;
  token: string | null;
}

export function writeHandle(db: Database, orderId: string, { providerOrderId, token }: KeptHandle): void {
  prepared(db, "INSERT OR REPLACE INTO order_handles VALUES (?, ?, ?)").run(orderId, providerOrderId, token);
}

export function findHandle(db: Database, orderId: string): KeptHandle | undefined {
  const sql = "SELECT provider_order_id AS providerOrderId, token FROM order_handles WHERE order_id = ?";
  return prepared<KeptHandle>(db, sql).get(orderId);
}

export function handleOf(db: Database, { id, providerOrderId, connection }: Order): OrderHandle {
  if (providerOrderId === null) {
    throw new BureauError(
      "not_allowed",
      `${connection} has given no id for this order, so it cannot be asked about it.`,
    );
  }
  return { providerOrderId, token: findHandle(db, id)?.token ?? null };
}
