import type { OfOrder, ProviderRecord } from "../../shared/back-office/records.ts";
import { getConnection } from "../connections/records.ts";
import { findAtProvider } from "../orders/queries.ts";
import type { Context } from "../workspace/context.ts";

/** Newest first, each once, and each with the desk's order that it stands for. */
export function withOrders<Row extends ProviderRecord>(
  { db }: Context,
  connection: string,
  rows: Row[],
): OfOrder<Row>[] {
  const { name } = getConnection(db, connection);
  return [...new Map(rows.map((row) => [row.id, row])).values()]
    .sort((a, b) => (b.at ?? "").localeCompare(a.at ?? ""))
    .map((row) => ({ ...row, orderId: findAtProvider(db, name, row.id)?.id ?? null }));
}
