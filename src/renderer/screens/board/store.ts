import { type Problem, toProblem } from "../../../shared/errors.ts";
import type { OrderSummary } from "../../../shared/orders.ts";
import { type ListFilter, NO_FILTER } from "../../components/OrderFilters.tsx";
import { call } from "../../desk/call.ts";
import { onDeskEvent } from "../../desk/events.ts";
import { createDeskStore } from "../../desk/workspace.ts";
import { type BoardOrders, withChanges } from "./lanes.ts";
import { useOpenNotices } from "./notice-store.ts";

interface BoardStore {
  /** Null until they are first loaded. */
  orders: BoardOrders | null;
  problem: Problem | null;
  filter: ListFilter;
  selectedId: string | null;
  /** Where the list was left, so that coming back from an order finds the same rows. */
  scrollPx: number;
  tracking: boolean;
}

export const useBoard = createDeskStore<BoardStore>(() => ({
  orders: null,
  problem: null,
  filter: NO_FILTER,
  selectedId: null,
  scrollPx: 0,
  tracking: false,
}));

/** Changes that come together are drawn together. */
const BATCH_MS = 50;

let reload: (() => Promise<void>) | undefined;

export function reloadBoard(): void {
  void reload?.();
}

/** Keeps the board current on every screen, since the side bar counts it. Returns the function that stops. */
export function followBoard(): () => void {
  const changes = new Map<string, OrderSummary>();
  let latestLoad: symbol | null = null;
  let timer: number | undefined;

  // Changes wait while a load is under way: its answer may be older than they are.
  function applyChanges(orders = useBoard.getState().orders): void {
    timer = undefined;
    if (latestLoad || !orders) return;
    useBoard.setState({ orders: withChanges(orders, changes.values()) });
    changes.clear();
  }

  async function load(): Promise<void> {
    const thisLoad = Symbol();
    latestLoad = thisLoad;
    const answer = await call("orders.board", {}).catch(toProblem);
    if (latestLoad !== thisLoad) return;
    latestLoad = null;
    const loaded = "orders" in answer;
    useBoard.setState({ problem: loaded ? null : answer });
    applyChanges(loaded ? withChanges([], answer.orders) : undefined);
  }

  const subscriptions = [
    onDeskEvent("order.changed", ({ order }) => {
      changes.set(order.id, order);
      timer ??= window.setTimeout(() => applyChanges(), BATCH_MS);
    }),
    onDeskEvent("link.changed", ({ connected }) => {
      if (!connected) return;
      changes.clear();
      void load();
    }),
  ];
  reload = load;
  void load();
  return () => {
    latestLoad = null;
    clearTimeout(timer);
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}

export function useAttentionCount(): number {
  const noticeCount = useOpenNotices(({ notices }) => notices.length);
  return (
    noticeCount + useBoard(({ orders }) => orders?.filter(({ lane }) => lane === "attention").length ?? 0)
  );
}
