import { type ComponentType, type ReactNode, useEffect, useState } from "react";
import { Loading } from "../components/Loading.tsx";

type Outcome<Props> = { View: ComponentType<Props> } | { error: unknown };

/** React's `lazy`, without the 300 ms for which Suspense keeps its fallback up. */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let loaded: Outcome<Props> | undefined;
  // biome-ignore lint/correctness/noComponentHookFactories: it runs once for each screen, when a table of them is built
  return function OnDemand(props: Props): ReactNode {
    const [outcome, setOutcome] = useState(loaded);
    useEffect(() => {
      if (outcome) return;
      load().then(
        ({ default: View }) => {
          loaded = { View };
          setOutcome(loaded);
        },
        (error) => setOutcome({ error }),
      );
    }, [outcome]);
    if (!outcome) return <Loading awaits="code" />;
    if ("error" in outcome) throw outcome.error;
    return <outcome.View {...props} />;
  };
}
