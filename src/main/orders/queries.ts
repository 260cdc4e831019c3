import { z } from "zod";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { parseInput } from "../../shared/input.ts";
import { ENDED_STATUSES, type Order, orderSchema, orderStatusSchema } from "../../shared/orders.ts";
import type { Instant } from "../../shared/time.ts";
import { type Database, prepared } from "../store/database.ts";

const RECENTLY_ENDED_ON_BOARD = 20;

const sqlList = (words: Iterable<string>) => [...words].map((word) => `'${word}'`).join(", ");
const ENDED = sqlList(ENDED_STATUSES);
const OPEN = sqlList(orderStatusSchema.options.filter((status) => !ENDED_STATUSES.has(status)));

export function parseOrder(record: string): Order {
  return orderSchema.parse(JSON.parse(record));
}

function select(db: Database, clauses: string, ...values: unknown[]): Order[] {
  const rows = prepared<{ record: string }>(db, `SELECT record FROM orders ${clauses}`).all(...values);
  return rows.map(({ record }) => parseOrder(record));
}

export function findOrder(db: Database, id: string): Order | undefined {
  return select(db, "WHERE id = ?", id)[0];
}

export function getOrder(db: Database, id: string): Order {
  const order = findOrder(db, id) ?? findOrder(db, id.trim().toUpperCase());
  if (!order) throw new BureauError("not_found", `There is no order "${id.slice(0, 60)}" in this workspace.`);
  return order;
}

export function findByQuote(db: Database, quoteId: string): Order | undefined {
  return select(db, "WHERE quote_id = ?", quoteId)[0];
}

export function findAtProvider(db: Database, connection: string, providerOrderId: string): Order | undefined {
  return select(db, "WHERE connection = ? AND provider_order_id = ?", connection, providerOrderId)[0];
}

/** Orders for which a request was saved and no answer was. */
export function ordersInDoubt(db: Database): Order[] {
  return select(db, "WHERE in_doubt");
}

export function ordersStuckBy(db: Database, instant: Instant, limit: number): Order[] {
  return select(db, "WHERE stuck_at <= ? LIMIT ?", instant, limit);
}

export function countOpenOrders(db: Database, connection: string): number {
  const count = prepared<{ count: number }>(
    db,
    `SELECT count(*) AS count FROM orders
     WHERE (status IN (${OPEN}) OR id IN (SELECT order_id FROM watches)) AND +connection = ?`,
  );
  return count.get(connection)?.count ?? 0;
}

export function boardOrders(db: Database): Order[] {
  const ended = `FROM orders INDEXED BY orders_by_last_change WHERE status IN (${ENDED})`;
  return select(
    db,
    `WHERE seq IN (
       SELECT seq FROM orders WHERE status IN (${OPEN})
       UNION SELECT seq FROM orders INDEXED BY orders_needing_person WHERE needs_person
       UNION SELECT seq FROM (SELECT seq ${ended} ORDER BY status_since DESC LIMIT ${RECENTLY_ENDED_ON_BOARD}))`,
  );
}

/** What the search box looks through. */
export function searchText(order: Order): string {
  const { id, providerOrderId, reference, connection, send, receive, deposit, payout, refund } = order;
  const hashes = Object.values(order.transactions).map((transaction) => transaction?.hash);
  const places = [deposit, payout, refund].flatMap(({ address, memo }) => [address, memo]);
  const parts = [
    id,
    providerOrderId,
    reference,
    order.customer?.name,
    connection,
    send.asset,
    receive.asset,
    ...places,
    ...hashes,
  ];
  return parts.filter(Boolean).join("\n").toLowerCase();
}

const cursorSchema = z.string().regex(/^\S+ \d+$/, "This is not a cursor of the order list.");

export function listOrders(
  db: Database,
  query: ParsedInput<"orders.list">,
): { orders: Order[]; next: string | null } {
  const { status, connection, customerId, search, cursor, limit } = query;
  const [afterAt, afterSeq] = cursor ? parseInput(cursorSchema, cursor).split(" ") : [];
  const conditions = [
    status && "status = @status",
    connection && "connection = @connection",
    customerId && "customer_id = @customerId",
    search && "instr(search_text, @search)",
    cursor && "(created_at, seq) < (@afterAt, @afterSeq)",
  ].filter(Boolean);
  const rows = prepared<{ record: string; position: string }>(
    db,
    `SELECT record, created_at || ' ' || seq AS position FROM orders
     WHERE ${conditions.join(" AND ") || "TRUE"} ORDER BY created_at DESC, seq DESC LIMIT @limit + 1`,
  ).all({
    status,
    connection,
    customerId,
    search: search?.toLowerCase(),
    afterAt,
    afterSeq: Number(afterSeq),
    limit,
  });
  const page = rows.slice(0, limit);
  const next = rows.length > limit ? (page.at(-1)?.position ?? null) : null;
  return { orders: page.map(({ record }) => parseOrder(record)), next };
}

export function ordersWithStatus(db: Database, status: Order["status"]): Order[] {
  return select(db, "WHERE status = ?", status);
}
