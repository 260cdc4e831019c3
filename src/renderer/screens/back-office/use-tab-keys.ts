import { useLocation } from "wouter";
import { useKeys } from "../../desk/use-keys.ts";

/** [ and ] turn through a screen's tabs, which are given by their routes. */
export function useTabKeys(routes: readonly string[], shown: string): void {
  const [, navigate] = useLocation();
  const turn = (by: number) => () => {
    const route = routes[routes.indexOf(shown) + by];
    if (route) navigate(route);
  };
  useKeys(
    routes.length > 1
      ? { "[": { does: "Previous tab", run: turn(-1) }, "]": { does: "Next tab", run: turn(1) } }
      : {},
  );
}
