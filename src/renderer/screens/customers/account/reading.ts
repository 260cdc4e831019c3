import type { Asset } from "../../../../shared/assets.ts";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import type { DeskEvent } from "../../../../shared/contract/events.ts";

export type Valued = AtAccount & { currency: Asset };

/** Options of `useCall`, for what changes when one of the customer's orders goes through. */
export function afterOrdersOf({ customerId }: AtAccount): { refreshOn(event: DeskEvent): boolean } {
  return {
    refreshOn: (event) =>
      event.type === "order.changed" &&
      event.order.customer?.id === customerId &&
      event.order.status === "completed",
  };
}
