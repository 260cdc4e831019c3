import { z } from "zod";
import type { CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import type { OrderFilter, OrderSort } from "../../shared/contract/orders.ts";
import { parseInput } from "../../shared/input.ts";
import type { Order } from "../../shared/orders.ts";
import { parseOrder } from "../orders/queries.ts";
import type { Database } from "../store/database.ts";
import {
  type Criterion,
  narrowingCriteria,
  periodCriteria,
  SEARCH_CANDIDATES,
  SHORT_WORD_CANDIDATES,
} from "./criteria.ts";
import { IS_SHOWN } from "./import/ledger.ts";

/** Up to this many orders are quicker to fetch and sort than to find along the sorted index. */
const FEW_ORDERS = 1_000;
/** With more, a letter or two are in so many orders that reading them in turn soon fills a page. */
const COMMON_HITS = 50_000;

const SORTS: Readonly<Record<OrderSort, { column: string; index: string }>> = {
  created: { column: "created_at", index: "orders_by_age" },
  changed: { column: "status_since", index: "orders_by_last_change" },
  send: { column: "send_key", index: "orders_by_send_amount" },
  receive: { column: "receive_key", index: "orders_by_receive_amount" },
};

/** A search is decided by an order's text. Its candidates spare reading the orders that cannot match. */
function sieveOf(db: Database, { candidates, values }: Criterion): string | null {
  if (candidates === SEARCH_CANDIDATES) return candidates;
  if (candidates !== SHORT_WORD_CANDIDATES) return null;
  const isCommon = db.prepare(`${candidates} LIMIT 1 OFFSET ${COMMON_HITS}`).get(values) !== undefined;
  return isCommon ? null : candidates;
}

/** Where to read the orders from. SQLite cannot choose: it does not know how many a value matches. */
function route(db: Database, criteria: Criterion[], sort: OrderSort): { source: string; extra?: Criterion } {
  const ageIndex = sort === "created" && criteria.length === 1 && criteria[0]?.ageIndex;
  if (ageIndex) return { source: `orders INDEXED BY ${ageIndex}` };
  for (const { candidates, values } of criteria) {
    if (!candidates) continue;
    const few = db.prepare(`${candidates} LIMIT ${FEW_ORDERS}`).pluck().all(values);
    if (few.length === FEW_ORDERS) continue;
    const extra = {
      where: "seq IN (SELECT value FROM json_each(@few))",
      values: { few: JSON.stringify(few) },
    };
    return { source: "orders NOT INDEXED", extra };
  }
  const source = `orders INDEXED BY ${SORTS[sort].index}`;
  const sieve = criteria.map((criterion) => sieveOf(db, criterion)).find(Boolean);
  return sieve ? { source, extra: { where: `+seq IN (${sieve})`, values: {} } } : { source };
}

function cursorCriterion(cursor: string, sort: OrderSort, direction: "asc" | "desc"): Criterion {
  const schema = z
    .string()
    .regex(new RegExp(`^${sort} \\S+ -?\\d+$`), "This is not a cursor of this order list.");
  const [, key = "", seq = ""] = parseInput(schema, cursor).split(" ");
  const [{ column }, beyond] = [SORTS[sort], direction === "asc" ? ">" : "<"];
  const where = `${column} ${beyond}= @key AND (${column} ${beyond} @key OR seq ${beyond} CAST(@seq AS INTEGER))`;
  return { where, values: { key, seq } };
}

function selection(db: Database, filter: OrderFilter, cursor?: string) {
  const { sort = "created", direction = "desc" } = filter;
  const narrowing = narrowingCriteria(filter);
  const period = periodCriteria(filter);
  const { source, extra } = route(db, sort === "created" ? narrowing : [...narrowing, ...period], sort);
  // Of two bounds on one column SQLite seeks to the first, so the cursor comes before the period.
  const position = cursor ? [cursorCriterion(cursor, sort, direction)] : [];
  const criteria = [...position, ...period, ...(extra ? [extra] : []), ...narrowing.toReversed()];
  const { column } = SORTS[sort];
  return {
    matches: `FROM ${source} WHERE ${[...criteria.map(({ where }) => where), IS_SHOWN].join(" AND ")}`,
    sorted: `ORDER BY ${column} ${direction}, seq ${direction}`,
    cursor: `'${sort} ' || ${column} || ' ' || seq`,
    values: Object.assign({}, ...criteria.map(({ values }) => values)) as Criterion["values"],
  };
}

/** One page. Its cost does not grow with its depth, since a cursor names a place in an index. */
export function listOrders(db: Database, query: ParsedInput<"orders.list">): CallOutput<"orders.list"> {
  const { matches, sorted, cursor, values } = selection(db, query, query.cursor);
  const rows = db
    .prepare<unknown[], { record: string; cursor: string }>(
      `SELECT record, ${cursor} AS cursor ${matches} ${sorted} LIMIT ${query.limit + 1}`,
    )
    .all(values);
  const page = rows.slice(0, query.limit);
  const next = rows.length > query.limit ? (page.at(-1)?.cursor ?? null) : null;
  return { orders: page.map(({ record }) => parseOrder(record)), next };
}

/** Every match in turn, from one snapshot and in constant memory. For a worker, whose `db` can only read meanwhile. */
export function* walkOrders(db: Database, filter: OrderFilter): Generator<Order> {
  const { matches, sorted, values } = selection(db, filter);
  const records = db.prepare<unknown[], string>(`SELECT record ${matches} ${sorted}`).pluck();
  for (const record of records.iterate(values)) yield parseOrder(record);
}

/** For a worker: it visits every match. */
export function countOrders(db: Database, filter: OrderFilter): number {
  const { matches, values } = selection(db, filter);
  return db.prepare<unknown[], number>(`SELECT count(*) ${matches}`).pluck().get(values) ?? 0;
}
