import type { ReactNode } from "react";
import type { Order } from "../../shared/orders.ts";
import { useIsPractice } from "../desk/workspace.ts";
import { Tag } from "./Tag.tsx";

/** Draws nothing for an order of the desk's own. */
export function ImportedTags({ order }: { order: Pick<Order, "origin" | "fromPractice"> }): ReactNode {
  // A practice desk is labelled as a whole.
  const isPracticeDesk = useIsPractice();
  if (order.origin !== "imported") return null;
  return (
    <>
      <Tag>Imported</Tag>
      {order.fromPractice && !isPracticeDesk && <Tag tone="warning">Practice</Tag>}
    </>
  );
}
