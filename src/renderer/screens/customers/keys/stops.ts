import { useKeys } from "../../../desk/use-keys.ts";

/** Gives the focus to the first control on the screen that matches. */
export function focusFirst(selector: string): HTMLElement | null {
  const control = document.querySelector<HTMLElement>(`main :is(${selector})`);
  control?.focus();
  return control;
}

/** Opens the screen's file picker. */
export function chooseFiles(): void {
  focusFirst("input[type=file] + button")?.click();
}

function step(by: 1 | -1): void {
  const side = by === 1 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const stops = [...document.querySelectorAll<HTMLElement>("main [data-stop]:not(:disabled)")].filter(
    (stop) => stop.checkVisibility(),
  );
  const from = document.activeElement?.closest("main *");
  const ahead = from ? stops.filter((stop) => from.compareDocumentPosition(stop) & side) : stops;
  ahead.at(by === 1 ? 0 : -1)?.focus();
}

/** j and k move the focus between the controls marked `data-stop`, from which the rest are a Tab or two away. */
export function useStops(): void {
  useKeys({ j: { does: "Next row", run: () => step(1) }, k: { does: "Previous row", run: () => step(-1) } });
}
