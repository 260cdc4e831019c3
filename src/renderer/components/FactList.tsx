import { type CSSProperties, Fragment, type ReactNode } from "react";
import classes from "./figures.module.css";

/** A fact whose value is null, undefined or false is left out. */
export type Fact = readonly [label: string, value: ReactNode];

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
        .map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
