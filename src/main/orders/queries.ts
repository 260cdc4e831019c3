import { BureauError } from "../../shared/errors.ts";
import { ENDED_STATUSES, type Order, orderSchema, orderStatusSchema } from "../../shared/orders.ts";
import type { Instant } from "../../shared/time.ts";
import { IS_OWN, IS_SHOWN } from "../history/import/ledger.ts";
import { type Database, prepared } from "../store/database.ts";

const RECENTLY_ENDED_ON_BOARD = 20;

const sqlList = (words: Iterable<string>) => [...words].map((word) => `'${word}'`).join(", ");
const ENDED = sqlList(ENDED_STATUSES);
const OPEN = sqlList(orderStatusSchema.options.filter((status) => !ENDED_STATUSES.has(status)));

export function parseOrder(record: string): Order {
  return orderSchema.parse(JSON.parse(record));
}

function selectAmong(db: Database, among: string, clauses: string, values: unknown[]): Order[] {
  const sql = `SELECT record FROM orders WHERE ${among} AND ${clauses}`;
  const rows = prepared<{ record: string }>(db, sql).all(...values);
  return rows.map(({ record }) => parseOrder(record));
}

/** Of the desk's own orders: an imported one is a record, and no part of its work. */
function select(db: Database, clauses: string, ...values: unknown[]): Order[] {
  return selectAmong(db, IS_OWN, clauses, values);
}

export function findOrder(db: Database, id: string): Order | undefined {
  return selectAmong(db, IS_SHOWN, "id = ?", [id])[0];
}

/** To show, whatever its origin. */
export function viewOrder(db: Database, id: string): Order {
  const order = findOrder(db, id) ?? findOrder(db, id.trim().toUpperCase());
  if (!order) throw new BureauError("not_found", `There is no order "${id.slice(0, 60)}" in this workspace.`);
  return order;
}

/** To ask about, act on or change. Every such call starts here, and so refuses an imported order. */
export function getOrder(db: Database, id: string): Order {
  const order = viewOrder(db, id);
  if (order.origin !== "imported") return order;
  const message = `Order ${order.id} was imported from a file, and can only be read. Nothing was sent or changed.`;
  throw new BureauError("not_allowed", message);
}

export function findImportedTwin(
  db: Database,
  connection: string,
  providerOrderId: string,
): Order | undefined {
  const clauses = `NOT ${IS_OWN} AND connection = ? AND provider_order_id = ?`;
  return selectAmong(db, IS_SHOWN, clauses, [connection, providerOrderId])[0];
}

export function findByQuote(db: Database, quoteId: string): Order | undefined {
  return select(db, "quote_id = ?", quoteId)[0];
}

export function findAtProvider(db: Database, connection: string, providerOrderId: string): Order | undefined {
  return select(db, "connection = ? AND provider_order_id = ?", connection, providerOrderId)[0];
}

/** Orders for which a request was saved and no answer was. */
export function ordersInDoubt(db: Database): Order[] {
  return select(db, "in_doubt");
}

export function ordersStuckBy(db: Database, instant: Instant, limit: number): Order[] {
  return select(db, "stuck_at <= ? LIMIT ?", instant, limit);
}

export function countOpenOrders(db: Database, connection: string): number {
  const count = prepared<{ count: number }>(
    db,
    `SELECT count(*) AS count FROM orders
     WHERE (status IN (${OPEN}) OR id IN (SELECT order_id FROM watches)) AND ${IS_OWN} AND +connection = ?`,
  );
  return count.get(connection)?.count ?? 0;
}

export function boardOrders(db: Database): Order[] {
  const ended = `FROM orders INDEXED BY own_orders_by_last_change WHERE seq >= 0 AND status IN (${ENDED})`;
  return select(
    db,
    `seq IN (
       SELECT seq FROM orders WHERE status IN (${OPEN}) AND ${IS_OWN}
       UNION SELECT seq FROM orders INDEXED BY orders_needing_person WHERE needs_person
       UNION SELECT seq FROM (SELECT seq ${ended} ORDER BY status_since DESC LIMIT ${RECENTLY_ENDED_ON_BOARD}))`,
  );
}

export function ordersWithStatus(db: Database, status: Order["status"]): Order[] {
  return select(db, "status = ?", status);
}

export function ordersMadeBetween(db: Database, connection: string, since: Instant, until: Instant): Order[] {
  return select(db, "created_at BETWEEN ? AND ? AND +connection = ?", since, until, connection);
}
