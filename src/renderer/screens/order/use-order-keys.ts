import { useState } from "react";
import { useLocation } from "wouter";
import { useKeys } from "../../desk/use-keys.ts";
import { matching } from "../board/lanes.ts";
import { useBoard } from "../board/store.ts";

function boardIds(): string[] {
  const { orders, filter } = useBoard.getState();
  return matching(orders ?? [], filter).map(({ order }) => order.id);
}

const focusFirst = (selector: string) => () =>
  document.querySelector<HTMLElement>(`main ${selector}`)?.focus();

/** Walks the board without going back to it, and jumps to the parts of an order's page. */
export function useOrderKeys(id: string): void {
  const [, navigate] = useLocation();
  // As it stood on arrival: an order that has been dealt with changes lanes, and the next one must still be next.
  const [ids] = useState(boardIds);
  const step = (by: number) => () => {
    const next = ids.includes(id) ? ids[ids.indexOf(id) + by] : undefined;
    if (next === undefined) return;
    useBoard.setState({ selectedId: next });
    navigate(`/orders/${next}`, { replace: true });
  };
  useKeys({
    j: step(1),
    k: step(-1),
    m: focusFirst("textarea"),
    d: focusFirst("[aria-label='Needs a person'] :is(a, button)"),
    y: focusFirst("[aria-label='Deposit instructions'] button"),
    p: focusFirst(":is([aria-label='Practice controls'], [aria-label=Sandbox]) button"),
  });
}
