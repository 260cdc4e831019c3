import { useLocation } from "wouter";
import { useKeys } from "./use-keys.ts";

/** j and k walk a list, and Enter opens the one that they are on, at `route/ID` or where `route` says. */
export function useListKeys(
  route: string | ((id: string) => string),
  ids: readonly string[],
  selectedId: string | null,
  select: (id: string) => void,
): void {
  const [, navigate] = useLocation();
  const routeOf = typeof route === "string" ? (id: string) => `${route}/${id}` : route;
  function step(by: number): void {
    const id = ids[selectedId === null || !ids.includes(selectedId) ? 0 : ids.indexOf(selectedId) + by];
    if (id === undefined) return;
    // A link or a button that was clicked earlier would take the Enter.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    select(id);
  }
  useKeys({
    j: { does: "Next row", run: () => step(1) },
    k: { does: "Previous row", run: () => step(-1) },
    Enter: {
      does: "Open the row",
      run: () => selectedId !== null && ids.includes(selectedId) && navigate(routeOf(selectedId)),
    },
  });
}
