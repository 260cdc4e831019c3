import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { Order, OrderStatus } from "../../../shared/orders.ts";
import { TaskButton } from "../../components/TaskButton.tsx";
import { draftAgain } from "../new-order/store.ts";

const CAME_TO_NOTHING: readonly OrderStatus[] = ["expired", "cancelled", "failed", "refunded"];

/** Fills in New order. It places nothing. */
export function QuoteAgain({ order }: { order: Order }): ReactNode {
  const [, navigate] = useLocation();
  const isTrade = order.kind === "exchange" || order.kind === "trade";
  if (!isTrade || !CAME_TO_NOTHING.includes(order.status)) return null;
  function quoteAgain(): void {
    draftAgain(order);
    navigate("/new");
  }
  return (
    <TaskButton needs="orders.place" shortcut="q" onPress={quoteAgain}>
      Quote again
    </TaskButton>
  );
}
