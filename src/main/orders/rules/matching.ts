import type { ListedOrder } from "../../../shared/contract/orders.ts";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import type { Money } from "../../../shared/money.ts";
import type { Order } from "../../../shared/orders.ts";
import { MINUTE_MS } from "../../../shared/time.ts";
import type { OrderReport } from "../../providers/provider.ts";
import { changesOfLeg } from "./facts.ts";

/** How far a provider's time for an order may lie from Bureau's: the time-out, and clocks that differ a little. */
export const MATCH_WINDOW_MS = 5 * MINUTE_MS;

function detailOf({ details }: Pick<OrderReport, "details">, label: string): string | undefined {
  return details?.find((detail) => detail.label === label)?.value;
}

/** Every fact must be there and agree. One amount is enough, since a floating rate moves the other. */
export function couldBe(order: Order, report: OrderReport, echoesAddressesExactly: boolean): boolean {
  const { send, receive, createdAt } = report;
  const { toldApartBy = [] } = ORDER_KINDS[order.kind];
  return (
    (report.kind ?? "exchange") === order.kind &&
    send.asset === order.send.asset &&
    receive.asset === order.receive.asset &&
    (send.amount === order.send.amount || receive.amount === order.receive.amount) &&
    toldApartBy.every((label) => detailOf(report, label) === detailOf(order, label)) &&
    createdAt !== null &&
    Math.abs(Date.parse(createdAt) - Date.parse(order.createdAt)) <= MATCH_WINDOW_MS &&
    changesOfLeg(order, report, "payout", echoesAddressesExactly).length === 0
  );
}

export function wholeMoney({ asset, amount }: OrderReport["send"]): Money | null {
  return asset === null || amount === null ? null : { asset, amount };
}

export function toListed(report: OrderReport): ListedOrder {
  const { providerOrderId, createdAt, status, providerStatus, kind = "exchange" } = report;
  return {
    providerOrderId,
    kind,
    createdAt,
    status,
    providerStatus,
    send: wholeMoney(report.send),
    receive: wholeMoney(report.receive),
  };
}
