import type { ReactNode } from "react";
import { describeAsset } from "../../shared/assets.ts";
import { ORDER_KINDS } from "../../shared/instructions.ts";
import { formatAmount, type Money } from "../../shared/money.ts";
import type { OrderSummary } from "../../shared/orders.ts";
import { AssetLabel } from "./AssetLabel.tsx";
import { ImportedTags } from "./ImportedTags.tsx";
import classes from "./OrderRow.module.css";
import { StatusBadge } from "./StatusBadge.tsx";
import { Tag } from "./Tag.tsx";

/** The figure has a column of its own, so that amounts line up whatever their assets are called. */
function MoneyCell({ money }: { money: Money }): ReactNode {
  return (
    <span className={classes.money}>
      <span className={classes.figure}>{formatAmount(money.amount)}</span>{" "}
      <span className={classes.clipped} title={describeAsset(money.asset)}>
        <AssetLabel asset={money.asset} />
      </span>
    </span>
  );
}

export function OrderColumns({ when }: { when: string }): ReactNode {
  return (
    <div className={`${classes.columns} ${classes.head}`} aria-hidden>
      <span>Status</span>
      {["Send", "Receive"].map((title) => (
        <span key={title} className={classes.money}>
          <span className={classes.figure}>{title}</span>
        </span>
      ))}
      <span>Connection</span>
      <span>Customer or reference</span>
      <span className={classes.when}>{when}</span>
    </div>
  );
}

interface OrderRowProps {
  order: OrderSummary;
  when: ReactNode;
  selected: boolean;
  /** Further lines. */
  children?: ReactNode;
}

/** Plain elements only: a list draws a screenful of these in every frame of a fast scroll. */
export function OrderRow({ order, when, selected, children }: OrderRowProps): ReactNode {
  const name = [order.customer?.name, order.reference].filter(Boolean).join(" · ") || order.id;
  const { label, oneSided } = ORDER_KINDS[order.kind];
  return (
    <a
      href={`#/orders/${order.id}`}
      className={`${classes.columns} ${classes.row}`}
      aria-current={selected || undefined}
    >
      <StatusBadge status={order.status} />
      <MoneyCell money={order.send} />
      {oneSided ? (
        <span className={classes.money}>
          <span className={classes.kind}>{label}</span>
        </span>
      ) : (
        <MoneyCell money={order.receive} />
      )}
      <span className={classes.clipped} title={order.connection}>
        {order.connection}
      </span>
      <span className={classes.name}>
        <span className={classes.clipped} title={name}>
          {name}
        </span>
        {order.origin === "sample" && !order.reference?.startsWith("Sample") && <Tag>Sample</Tag>}
        <ImportedTags order={order} />
      </span>
      <span className={classes.when}>{when}</span>
      {children && <div className={classes.below}>{children}</div>}
    </a>
  );
}
