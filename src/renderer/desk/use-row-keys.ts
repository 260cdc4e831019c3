import { useKeys } from "./use-keys.ts";

const MARKED = "[data-stop]:not(:disabled)";
const ROWS = "tbody tr:has(a, button), [data-row], a[href^='#/orders/']:not(tr *)";
const STOPS = `main :is(${MARKED}, :is(${ROWS}):not(:has(${MARKED})))`;

/** What a row is for comes before a way out of it, and that before a copy button. */
const CONTROLS = ["button:not([aria-label^=Copy])", "a", "button"];

function controlOf(stop: HTMLElement): HTMLElement {
  return CONTROLS.map((control) => stop.querySelector<HTMLElement>(control)).find(Boolean) ?? stop;
}

function step(by: 1 | -1): void {
  const side = by === 1 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const from = document.activeElement?.closest("main *");
  const isAhead = (stop: HTMLElement) =>
    !from || (!stop.contains(from) && from.compareDocumentPosition(stop) & side);
  const stops = [...document.querySelectorAll<HTMLElement>(STOPS)];
  const next = stops.filter((stop) => stop.checkVisibility() && isAhead(stop)).at(by === 1 ? 0 : -1);
  if (next) controlOf(next).focus();
}

/** j and k take the focus from row to row of a screen's tables, and to any control marked `data-stop`. */
export function useRowKeys(): void {
  useKeys({ j: { does: "Next row", run: () => step(1) }, k: { does: "Previous row", run: () => step(-1) } });
}
