import { useKeys } from "../../desk/use-keys.ts";

const ROWS = "main :is(tbody tr:has(a, button), [data-row], a[href^='#/orders/']:not(tr *))";

/** What the row is for comes before a way out of it, and that before a copy button. */
const CONTROLS = ["button:not([aria-label^=Copy])", "a", "button"];

function controlOf(row: HTMLElement): HTMLElement {
  return CONTROLS.map((control) => row.querySelector<HTMLElement>(control)).find(Boolean) ?? row;
}

/** For screens of several tables: j and k take the focus to the next row's own control, and Enter presses it. */
export function useRowKeys(): void {
  const step = (by: number) => () => {
    const rows = [...document.querySelectorAll<HTMLElement>(ROWS)];
    const current = rows.findIndex((row) => row.contains(document.activeElement));
    const row = rows[current < 0 ? 0 : current + by];
    if (row) controlOf(row).focus();
  };
  useKeys({ j: { does: "Next row", run: step(1) }, k: { does: "Previous row", run: step(-1) } });
}
