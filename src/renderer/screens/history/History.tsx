import { Box, Button } from "@mantine/core";
import { Scale, SearchX } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Link } from "wouter";
import type { DeskEvent } from "../../../shared/contract/events.ts";
import type { Order } from "../../../shared/orders.ts";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { isFiltering, OrderFilters } from "../../components/OrderFilters.tsx";
import { OrderColumns, OrderRow } from "../../components/OrderRow.tsx";
import { Page } from "../../components/Page.tsx";
import { Pager } from "../../components/Pager.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Time } from "../../components/Time.tsx";
import { type Loaded, useCall } from "../../desk/use-call.ts";
import { useListKeys } from "../../desk/use-list-keys.ts";
import classes from "./History.module.css";
import { useHistory } from "./store.ts";

const PAGE_ROWS = 50;

function Rows({ orders }: { orders: Order[] }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const selectedId = useHistory((history) => history.selectedId);
  const ids = orders.map(({ id }) => id);
  useListKeys("/orders", ids, selectedId, (id) => {
    useHistory.setState({ selectedId: id });
    list.current?.querySelectorAll("a")[ids.indexOf(id)]?.scrollIntoView({ block: "nearest" });
  });
  return (
    <div ref={list} className={classes.list}>
      <OrderColumns when="Created" />
      {orders.map((order) => (
        <OrderRow
          key={order.id}
          order={order}
          when={<Time at={order.createdAt} />}
          selected={order.id === selectedId}
        />
      ))}
    </div>
  );
}

export default function History(): ReactNode {
  const { filter, cursors } = useHistory();
  const query = {
    search: filter.text.trim() || undefined,
    status: filter.status ?? undefined,
    connection: filter.connection ?? undefined,
    cursor: cursors.at(-1),
    limit: PAGE_ROWS,
  };
  const concernsPage = (event: DeskEvent) =>
    event.type === "order.changed" &&
    (cursors.length === 0 || (page.data?.orders.some(({ id }) => id === event.order.id) ?? false));
  const page: Loaded<{ orders: Order[]; next: string | null }> = useCall("orders.list", query, {
    keepPrevious: true,
    refreshOn: concernsPage,
  });

  return (
    <Page
      title="History"
      actions={
        <Button
          size="xs"
          variant="default"
          component={Link}
          href="/history/reconcile"
          leftSection={<Scale size={14} />}
        >
          Reconcile
        </Button>
      }
      fill
    >
      <OrderFilters
        filter={filter}
        onChange={(changed) => useHistory.setState({ filter: changed, cursors: [] })}
      >
        <Pager
          cursors={cursors}
          labels={["Newer orders", "Older orders"]}
          onChange={(changed) => useHistory.setState({ cursors: changed })}
          next={page.loading ? null : (page.data?.next ?? null)}
        />
      </OrderFilters>
      {page.problem && (
        <Box px="var(--page-gutter)" py="xs">
          <ProblemNotice
            title="The history could not be loaded"
            problem={page.problem}
            onRetry={page.reload}
          />
        </Box>
      )}
      {!page.data ? (
        page.loading && <Loading label="Loading orders" />
      ) : page.data.orders.length > 0 ? (
        <Rows key={query.cursor} orders={page.data.orders} />
      ) : isFiltering(filter) ? (
        <Empty icon={SearchX} title="No order matches">
          The search looks in ids, addresses, transactions, references and assets.
        </Empty>
      ) : (
        <Empty title="No orders yet">Every order that is placed or tracked is kept here.</Empty>
      )}
    </Page>
  );
}
