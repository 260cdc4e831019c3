import type { ReactNode } from "react";
import type { Order } from "../../shared/orders.ts";
import { Tag } from "./Tag.tsx";

/** Draws nothing for an order of the desk's own. */
export function ImportedTags({ order }: { order: Pick<Order, "origin" | "fromPractice"> }): ReactNode {
  if (order.origin !== "imported") return null;
  return (
    <>
      <Tag>Imported</Tag>
      {order.fromPractice && <Tag tone="warning">Practice</Tag>}
    </>
  );
}
