import { describeAsset } from "../../../shared/assets.ts";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import { ENDED_STATUSES, isInFlight, type OrderSummary } from "../../../shared/orders.ts";
import type { Instant } from "../../../shared/time.ts";
import type { ListFilter } from "../../components/OrderFilters.tsx";

const LANES = ["attention", "flight", "ended"] as const;
export type Lane = (typeof LANES)[number];

export interface BoardOrder {
  order: OrderSummary;
  lane: Lane;
  /** What its lane is sorted by, and what its row shows the age of. */
  since: Instant;
}

/** Lane by lane, in the order that they are shown. */
export type BoardOrders = readonly BoardOrder[];

/** Older ones are left to the history, so that a board that is open all day does not grow. */
const MOST_ENDED_ORDERS = 50;

/** Null for an order that has no place on the board. */
function place(order: OrderSummary): BoardOrder | null {
  const [oldestCause] = order.attention.map(({ since }) => since).sort();
  if (oldestCause) return { order, lane: "attention", since: oldestCause };
  if (ENDED_STATUSES.has(order.status)) return { order, lane: "ended", since: order.statusSince };
  if (!isInFlight(order.status)) return null;
  // By creation, so that a row does not jump away under the pointer each time that its order moves on.
  return { order, lane: "flight", since: order.createdAt };
}

function compare(a: BoardOrder, b: BoardOrder): number {
  if (a.lane !== b.lane) return LANES.indexOf(a.lane) - LANES.indexOf(b.lane);
  if (a.since === b.since) return a.order.id < b.order.id ? -1 : 1;
  const olderFirst = a.since < b.since ? -1 : 1;
  return a.lane === "attention" ? olderFirst : -olderFirst;
}

/** An order that did not change stays the same object, which is what spares its row a redraw. */
export function withChanges(orders: BoardOrders, changed: Iterable<OrderSummary>): BoardOrders {
  const placed = new Map(Array.from(changed, (order) => [order.id, place(order)]));
  const unchanged = orders.filter(({ order }) => !placed.has(order.id));
  const sorted = [...unchanged, ...placed.values()].filter((each) => each !== null).sort(compare);
  const firstEnded = sorted.findIndex(({ lane }) => lane === "ended");
  return firstEnded === -1 ? sorted : sorted.slice(0, firstEnded + MOST_ENDED_ORDERS);
}

const searchTexts = new WeakMap<OrderSummary, string>();

function searchText(order: OrderSummary): string {
  const known = searchTexts.get(order);
  if (known !== undefined) return known;
  const { id, providerOrderId, reference, connection, send, receive, deposit, payout } = order;
  const amounts = [send, receive].map(({ amount, asset }) => `${amount} ${asset} ${describeAsset(asset)}`);
  const words = [ORDER_KINDS[order.kind].label, order.customer?.name, ...amounts];
  const text = [id, providerOrderId, reference, connection, deposit.address, payout.address, ...words]
    .join(" ")
    .toLowerCase();
  searchTexts.set(order, text);
  return text;
}

/** Every word of the text must be somewhere in the order. */
export function matching(orders: BoardOrders, { text, status, connection }: ListFilter): BoardOrders {
  const words = text.toLowerCase().match(/\S+/g) ?? [];
  return orders.filter(
    ({ order }) =>
      (status === null || order.status === status) &&
      (connection === null || order.connection === connection) &&
      words.every((word) => searchText(order).includes(word)),
  );
}
