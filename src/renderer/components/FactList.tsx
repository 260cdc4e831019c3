import { type CSSProperties, Fragment, type ReactNode } from "react";
import type { Detail } from "../../shared/quotes.ts";
import classes from "./figures.module.css";

/** A fact whose value is null, undefined or false is left out. */
export type Fact = readonly [label: string, value: ReactNode];

export function detailFacts(details: readonly Detail[]): Fact[] {
  return details.map(({ label, value }) => [label, value]);
}

export function FactList({
  facts,
  labelWidth = 130,
}: {
  facts: readonly Fact[];
  labelWidth?: number;
}): ReactNode {
  return (
    <dl className={classes.facts} style={{ "--label-width": `${labelWidth}px` } as CSSProperties}>
      {facts
        .filter(([, value]) => value !== null && value !== undefined && value !== false)
        .map(([label, value], place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a provider's details may repeat a label
          <Fragment key={`${place} ${label}`}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
