import { type ReactNode, useState } from "react";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { OrderColumns, OrderRow } from "../../components/OrderRow.tsx";
import { Pager } from "../../components/Pager.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { Age } from "../../components/Time.tsx";
import { useCall } from "../../desk/use-call.ts";
import { useRowKeys } from "../../desk/use-row-keys.ts";
import classes from "./OrdersTab.module.css";
import type { TabProps } from "./tabs.ts";

const PAGE_ROWS = 50;

export default function OrdersTab({ party }: TabProps): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const { data, problem, loading, reload } = useCall(
    "orders.list",
    { customerId: party.id, cursor: cursors.at(-1), limit: PAGE_ROWS },
    {
      keepPrevious: true,
      refreshOn: (event) => event.type === "order.changed" && event.order.customer?.id === party.id,
    },
  );
  useRowKeys();
  const next = loading ? null : (data?.next ?? null);
  const pager = (next !== null || cursors.length > 0) && (
    <Pager cursors={cursors} next={next} onChange={setCursors} />
  );
  return (
    <Section title="Orders" actions={pager}>
      <ProblemNotice title="The orders could not be loaded" problem={problem} onRetry={reload} />
      {!data ? (
        loading && <Loading label="Loading orders" />
      ) : data.orders.length === 0 ? (
        <Empty title="No orders yet">Orders that are placed for {party.name} are listed here.</Empty>
      ) : (
        <div className={classes.orders}>
          <OrderColumns when="Created" />
          {data.orders.map((order) => (
            <OrderRow key={order.id} order={order} when={<Age since={order.createdAt} />} selected={false} />
          ))}
        </div>
      )}
    </Section>
  );
}
