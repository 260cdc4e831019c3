import { useVirtualizer } from "@tanstack/react-virtual";
import { Activity, CheckCheck, Hand } from "lucide-react";
import { memo, type ReactNode, useCallback, useEffect, useEffectEvent, useMemo, useRef } from "react";
import { OrderColumns, OrderRow } from "../../components/OrderRow.tsx";
import { Age } from "../../components/Time.tsx";
import classes from "./Board.module.css";
import type { BoardOrder, BoardOrders, Lane } from "./lanes.ts";
import { useBoard } from "./store.ts";

const HEADINGS = {
  attention: { title: "Needs a person", icon: Hand },
  flight: { title: "In flight", icon: Activity },
  ended: { title: "Recently ended", icon: CheckCheck },
};
const HEADING_PX = 34;
const ROW_PX = 37;
const ROW_WITH_REASON_PX = 81;

interface Heading {
  lane: Lane;
  count: number;
}
type Line = Heading | BoardOrder;

function toLines(orders: BoardOrders): Line[] {
  const lanes = Map.groupBy(orders, ({ lane }) => lane);
  return [...lanes].flatMap(([lane, members]): Line[] => [{ lane, count: members.length }, ...members]);
}

function keyOf(line: Line): string {
  return "order" in line ? line.order.id : line.lane;
}

function likelyHeightPx(line: Line): number {
  if (!("order" in line)) return HEADING_PX;
  return line.lane === "attention" ? ROW_WITH_REASON_PX : ROW_PX;
}

function LaneHeading({ lane, count }: Heading): ReactNode {
  const { title, icon: Icon } = HEADINGS[lane];
  return (
    <h2 className={classes.lane} data-urgent={lane === "attention" || undefined}>
      <Icon size={14} />
      {title} <span>{count.toLocaleString("en")}</span>
    </h2>
  );
}

const Row = memo(function Row({ order, since, selected }: BoardOrder & { selected: boolean }): ReactNode {
  return (
    <OrderRow order={order} when={<Age since={since} />} selected={selected}>
      {order.attention.length > 0 &&
        order.attention.map(({ reason, message, next }) => (
          <div key={reason + message}>
            <div>{message}</div>
            <div className={classes.next}>{next}</div>
          </div>
        ))}
    </OrderRow>
  );
});

export function BoardList({ orders }: { orders: BoardOrders }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const selectedId = useBoard((board) => board.selectedId);
  const lines = useMemo(() => toLines(orders), [orders]);
  const list = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => keyOf(lines[index] as Line), [lines]),
    estimateSize: (index) => likelyHeightPx(lines[index] as Line),
    overscan: 4,
    scrollPaddingStart: HEADING_PX,
    useFlushSync: false,
    initialOffset: () => useBoard.getState().scrollPx,
  });
  useEffect(() => {
    const unsubscribe = useBoard.subscribe(({ filter }, before) => {
      if (filter !== before.filter) list.scrollToOffset(0);
    });
    return () => {
      unsubscribe();
      useBoard.setState({ scrollPx: list.scrollOffset ?? 0 });
    };
  }, [list]);
  const reveal = useEffectEvent((id: string | null) => {
    const index = lines.findIndex((line) => keyOf(line) === id);
    if (index >= 0) list.scrollToIndex(index);
  });
  useEffect(
    () =>
      useBoard.subscribe(
        (board, before) => board.selectedId !== before.selectedId && reveal(board.selectedId),
      ),
    [],
  );

  const shown = list.getVirtualItems();
  return (
    <>
      <OrderColumns when="Since" />
      <div ref={scroller} className={classes.scroller}>
        <div style={{ height: list.getTotalSize(), paddingTop: shown[0]?.start }}>
          {shown.map(({ index, key }) => {
            const line = lines[index] as Line;
            return (
              <div key={key} ref={list.measureElement} data-index={index}>
                {"order" in line ? (
                  <Row {...line} selected={key === selectedId} />
                ) : (
                  <LaneHeading {...line} />
                )}
              </div>
            );
          })}
        </div>
      </div>
    </>
  );
}
