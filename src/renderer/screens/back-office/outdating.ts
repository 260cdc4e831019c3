import type { DeskEvent } from "../../../shared/contract/events.ts";
import type { OrderKind } from "../../../shared/instructions.ts";

/** For `useCall`: a panel is read again when one of those orders of a customer, or of the desk, moves on. */
export function afterOrders(
  customerId: string | undefined,
  ...kinds: OrderKind[]
): (event: DeskEvent) => boolean {
  return (event) =>
    event.type === "order.changed" &&
    event.order.customer?.id === customerId &&
    kinds.includes(event.order.kind);
}

export function afterSettling(event: DeskEvent): boolean {
  return (
    event.type === "notices.changed" || afterOrders(undefined, "settlement_deposit", "fiat_stock")(event)
  );
}
