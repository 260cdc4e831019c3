import { useWindowEvent } from "@mantine/hooks";

const SEQUENCE_MS = 1_000;

let previous = { key: "", atMs: Number.NEGATIVE_INFINITY };
let sequence = "";

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (target.closest("input, textarea, select, [role=menu]")) return true;
  if (key === "Enter" && target.closest("a, button, summary")) return true;
  return document.querySelector("[aria-modal=true]") !== null;
}

window.addEventListener(
  "keydown",
  (event) => {
    sequence = event.timeStamp - previous.atMs < SEQUENCE_MS ? `${previous.key} ${event.key}` : event.key;
    previous = { key: belongsToControl(event) ? "" : event.key, atMs: event.timeStamp };
  },
  { capture: true },
);

/** Binds plain keys (`j`, `?`) and sequences (`g b`). They rest while a person types or a dialog is open. */
export function useKeys(bindings: Readonly<Record<string, () => void>>): void {
  useWindowEvent("keydown", (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event))
      return;
    const bound = bindings[sequence] ?? bindings[event.key];
    if (!bound) return;
    event.preventDefault();
    bound();
  });
}
