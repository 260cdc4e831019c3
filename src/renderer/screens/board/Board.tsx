import { Box, Button } from "@mantine/core";
import { Plus, Radar, SearchX } from "lucide-react";
import { type ReactNode, useDeferredValue, useMemo } from "react";
import { Link } from "wouter";
import { noticeRoute } from "../../../shared/notices.ts";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { May } from "../../components/May.tsx";
import { isFiltering, OrderFilters } from "../../components/OrderFilters.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { TaskButton } from "../../components/TaskButton.tsx";
import { useCall } from "../../desk/use-call.ts";
import { useListKeys } from "../../desk/use-list-keys.ts";
import { BoardList } from "./BoardList.tsx";
import { type BoardOrders, matching } from "./lanes.ts";
import { Notices } from "./Notices.tsx";
import { useOpenNotices } from "./notice-store.ts";
import { reloadBoard, useBoard } from "./store.ts";
import { TrackDialog } from "./TrackDialog.tsx";

function EmptyBoard(): ReactNode {
  const { data } = useCall("connections.list", {}, { refreshOn: ["connections.changed"] });
  if (data?.connections.length === 0) {
    return (
      <Empty
        title="No connections yet"
        action={
          <May call="connections.add">
            <Button component={Link} href="/settings">
              Go to connections
            </Button>
          </May>
        }
      >
        Add your keys for a provider, and Bureau can compare its quotes and follow its orders.
      </Empty>
    );
  }
  return (
    <Empty
      title="No orders yet"
      action={
        <May call="quotes.compare">
          <Button component={Link} href="/new">
            Compare quotes
          </Button>
        </May>
      }
    >
      Orders show here as they move, with those that need a person at the top.
    </Empty>
  );
}

/** Requests from providers and orders are walked as one list. */
function useBoardKeys(orders: BoardOrders | null): void {
  const notices = useOpenNotices((open) => open.notices);
  const selectedId = useBoard((board) => board.selectedId);
  const ids = useMemo(
    () => [...notices.map(({ id }) => id), ...(orders ?? []).map(({ order }) => order.id)],
    [notices, orders],
  );
  function routeOf(id: string): string {
    const notice = notices.find((each) => each.id === id);
    return notice ? noticeRoute(notice) : `/orders/${id}`;
  }
  useListKeys(routeOf, ids, selectedId, (id) => useBoard.setState({ selectedId: id }));
}

function Orders(): ReactNode {
  const orders = useBoard((board) => board.orders);
  const problem = useBoard((board) => board.problem);
  const filter = useDeferredValue(useBoard((board) => board.filter));
  const shown = useMemo(() => orders && matching(orders, filter), [orders, filter]);
  useBoardKeys(shown);
  return (
    <>
      {problem && (
        <Box px="var(--page-gutter)" py="xs">
          <ProblemNotice title="The board could not be loaded" problem={problem} onRetry={reloadBoard} />
        </Box>
      )}
      {shown === null ? (
        !problem && <Loading label="Loading orders" />
      ) : shown.length > 0 ? (
        <BoardList orders={shown} />
      ) : isFiltering(filter) ? (
        <Empty icon={SearchX} title="No order on the board matches">
          Running savings plans, and orders that ended some time ago, are in the history.
        </Empty>
      ) : (
        <EmptyBoard />
      )}
    </>
  );
}

function Filters(): ReactNode {
  const filter = useBoard((board) => board.filter);
  return <OrderFilters filter={filter} onChange={(changed) => useBoard.setState({ filter: changed })} />;
}

export default function Board(): ReactNode {
  const tracking = useBoard((board) => board.tracking);
  const actions = (
    <>
      <TaskButton
        needs="orders.track"
        shortcut="t"
        icon={Radar}
        onPress={() => useBoard.setState({ tracking: true })}
      >
        Track an order
      </TaskButton>
      <May call="orders.place">
        <Button size="xs" component={Link} href="/new" leftSection={<Plus size={14} />}>
          New order
        </Button>
      </May>
    </>
  );
  return (
    <Page title="Board" actions={actions} fill>
      <Notices />
      <Filters />
      <Orders />
      {tracking && <TrackDialog onClose={() => useBoard.setState({ tracking: false })} />}
    </Page>
  );
}
