import { type RefObject, useRef, useState } from "react";
import { useLocation } from "wouter";
import { useKeys } from "../../desk/use-keys.ts";
import { matching } from "../board/lanes.ts";
import { useBoard } from "../board/store.ts";

function boardIds(): string[] {
  const { orders, filter } = useBoard.getState();
  return matching(orders ?? [], filter).map(({ order }) => order.id);
}

/** j and k walk the board without going back to it. */
export function useBoardWalk(id: string): void {
  const [, navigate] = useLocation();
  // As it stood on arrival: an order that has been dealt with changes lanes, and the next one must still be next.
  const [ids] = useState(boardIds);
  const step = (by: number, does: string) => ({
    does,
    run() {
      const next = ids[ids.indexOf(id) + by];
      if (next === undefined) return;
      useBoard.setState({ selectedId: next });
      navigate(`/orders/${next}`, { replace: true });
    },
  });
  useKeys(
    ids.includes(id)
      ? { j: step(1, "Next order on the board"), k: step(-1, "Previous order on the board") }
      : {},
  );
}

/** The key takes the focus to the first control of the part that gets the ref. */
export function useJumpKey(key: string, does: string, isOffered = true): RefObject<HTMLDivElement | null> {
  const part = useRef<HTMLDivElement>(null);
  const run = () => part.current?.querySelector<HTMLElement>("a, button, textarea")?.focus();
  useKeys(isOffered ? { [key]: { does, run } } : {});
  return part;
}
