import { type RefObject, useEffect, useLayoutEffect, useRef } from "react";

const SEQUENCE_MS = 1_000;
/** What follows it belongs to the sequence, and is no key of a screen. */
const LEADER = "g";

/** `does` is its line in the list of shortcuts. */
type Binding = { does: string; run(): void };
type Bindings = Readonly<Record<string, Binding | (() => void)>>;
type Scope = "anywhere" | "screen";

export interface Shortcut extends Binding {
  /** A key, or two with a space between them. */
  keys: string;
  scope: Scope;
}

const registered = new Map<RefObject<Bindings>, Scope>();
let previous = { key: "", atMs: Number.NEGATIVE_INFINITY };
let sequence = "";

/** The keys that work now. Where two parts of a screen bind the same one, the first has it. */
export function currentShortcuts(): Shortcut[] {
  const all = [...registered].flatMap(([{ current }, scope]) =>
    Object.entries(current).map(([keys, binding]) => ({
      keys,
      scope,
      ...(typeof binding === "function" ? { does: "", run: binding } : binding),
    })),
  );
  return all.filter((shortcut) => all.find(({ keys }) => keys === shortcut.keys) === shortcut);
}

export function isDialogOpen(): boolean {
  return document.querySelector("[aria-modal=true]") !== null;
}

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (target.closest("input, textarea, select, [role=menu]")) return true;
  if (key === "Enter" && target.closest("a, button, summary")) return true;
  return isDialogOpen();
}

/** Many keyboards need AltGr for `[`, and Windows reports that as Ctrl with Alt. A Mac's Option does the same job. */
function isChord(event: KeyboardEvent): boolean {
  if (event.getModifierState("AltGraph")) return false;
  return event.ctrlKey || event.metaKey || (event.altKey && event.key !== "[" && event.key !== "]");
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

window.addEventListener("keydown", (event) => {
  if (event.defaultPrevented || isChord(event) || belongsToControl(event)) return;
  const pressed = sequence.startsWith(`${LEADER} `) ? sequence : event.key;
  const bound = currentShortcuts().find(({ keys }) => keys === pressed);
  if (!bound) return;
  event.preventDefault();
  bound.run();
});

/** Binds plain keys (`j`, `?`) and sequences (`g b`). They rest while a person types or a dialog is open. */
export function useKeys(bindings: Bindings, scope: Scope = "screen"): void {
  const latest = useRef(bindings);
  useLayoutEffect(() => {
    latest.current = bindings;
  });
  useEffect(() => {
    registered.set(latest, scope);
    return () => void registered.delete(latest);
  }, [scope]);
}
