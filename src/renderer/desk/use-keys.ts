import { useWindowEvent } from "@mantine/hooks";

const SEQUENCE_MS = 1_000;
/** What follows it belongs to the sequence, and is no key of a screen. */
const LEADER = "g";

let previous = { key: "", atMs: Number.NEGATIVE_INFINITY };
let sequence = "";

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (target.closest("input, textarea, select, [role=menu]")) return true;
  if (key === "Enter" && target.closest("a, button, summary")) return true;
  return document.querySelector("[aria-modal=true]") !== null;
}

/** Escape hands the keys back to the screen, unless it has a list or a dialog to close. */
function leaveField({ key, target }: KeyboardEvent): void {
  if (key !== "Escape" || !(target instanceof HTMLElement) || target.closest("[role=dialog]")) return;
  if (target.matches(":is(input, textarea):not([data-expanded], [aria-expanded=true])")) target.blur();
}

window.addEventListener(
  "keydown",
  (event) => {
    leaveField(event);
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
    const bound = bindings[sequence.startsWith(`${LEADER} `) ? sequence : event.key];
    if (!bound) return;
    event.preventDefault();
    bound();
  });
}
