import { BureauError } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import type { OrderHandle, PlaceRequest } from "../providers/provider.ts";
import { type Database, prepared } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";
import { accountOf } from "./customer.ts";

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

export async function handleOf(context: Context, order: Order): Promise<OrderHandle> {
  const { id, providerOrderId, connection, kind } = order;
  if (providerOrderId === null) {
    throw new BureauError(
      "not_allowed",
      `${connection} has given no id for this order, so it cannot be asked about it.`,
    );
  }
  const token = findHandle(context.db, id)?.token ?? null;
  return { providerOrderId, token, kind, account: await accountOf(context, order) };
}

export function writeTicket(db: Database, orderId: string, ticket: unknown): void {
  prepared(db, "INSERT OR REPLACE INTO order_tickets VALUES (?, ?)").run(
    orderId,
    JSON.stringify(ticket ?? null),
  );
}

/** The request as it was sent, so that its provider can be asked what became of it. */
export async function placeRequestOf(context: Context, order: Order): Promise<PlaceRequest> {
  const row = prepared<{ ticket: string }>(
    context.db,
    "SELECT ticket FROM order_tickets WHERE order_id = ?",
  ).get(order.id);
  const { id: orderId, payout, refund } = order;
  const account = await accountOf(context, order);
  return {
    orderId,
    ticket: JSON.parse(row?.ticket ?? "null"),
    account,
    payout,
    refundAddress: refund.address,
  };
}
