import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { OrderFilter } from "../../../../shared/contract/orders.ts";
import type { Order } from "../../../../shared/orders.ts";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { OrderColumns, OrderRow } from "../../../components/OrderRow.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useListKeys } from "../../../desk/use-list-keys.ts";
import classes from "../History.module.css";
import { PagedList } from "../PagedList.tsx";
import { createListing, type Pages, usePages } from "../pages.ts";
import { isFiltering, useHistory } from "../store.ts";
import { Filters } from "./Filters.tsx";

const orderListing = createListing({
  async load(filter: OrderFilter, limit, cursor?: string) {
    const { orders, next } = await call("orders.list", { ...filter, limit, cursor });
    return { rows: orders, next };
  },
  isOutdatedBy: ({ type }) => type === "order.changed" || type === "history.imported",
});

function Rows({ pages, isByChange }: { pages: Pages<Order>; isByChange: boolean }): ReactNode {
  const selectedId = useHistory((history) => history.selectedId);
  const ids = pages.rows.map(({ id }) => id);
  useListKeys("/orders", ids, selectedId, (id) => useHistory.setState({ selectedId: id }));
  return (
    <>
      <OrderColumns when={isByChange ? "Changed" : "Created"} />
      <PagedList label="Orders found" pages={pages} selectedIndex={ids.indexOf(selectedId ?? "")}>
        {(order) => (
          <OrderRow
            order={order}
            when={<Time at={isByChange ? order.statusSince : order.createdAt} />}
            selected={order.id === selectedId}
          />
        )}
      </PagedList>
    </>
  );
}

export function OrdersTab(): ReactNode {
  const filter = useHistory((history) => history.filter);
  const pages = usePages(orderListing, filter);
  const { question, rows, problem } = pages;
  return (
    <>
      <Filters filter={filter} faultyField={problem?.field} />
      <div className={classes.notices}>
        <ProblemNotice problem={problem} onRetry={problem?.field ? undefined : pages.reload} />
      </div>
      {question === null ? (
        <Loading label="Loading orders" />
      ) : rows.length > 0 ? (
        <Rows key={question} pages={pages} isByChange={filter.sort === "changed"} />
      ) : problem ? null : isFiltering(filter) ? (
        <Empty icon={SearchX} title="No order matches">
          The search looks in ids, addresses, transactions, references, notes and customers' names.
        </Empty>
      ) : (
        <Empty title="No orders yet">Every order that is placed, tracked or imported is kept here.</Empty>
      )}
    </>
  );
}
