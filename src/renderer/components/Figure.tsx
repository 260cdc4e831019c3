import { VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { type Asset, assetFacts } from "../../shared/assets.ts";
import { type Amount, Decimal, formatAmount } from "../../shared/money.ts";
import classes from "./figures.module.css";

interface FigureProps {
  /** Null where the provider gave none. */
  value: Amount | null | undefined;
  /** Its unit follows the figure. */
  asset?: Asset | null;
  percent?: boolean;
  /** A gain or a loss: it has a sign and a colour. */
  change?: boolean;
  /** Pads to so many decimals, so that a column lines up. It never rounds. */
  decimals?: number;
}

/** A provider's figure. One that is missing is a dash, never a zero. */
export function Figure({
  value,
  asset,
  percent = false,
  change = false,
  decimals = 0,
}: FigureProps): ReactNode {
  if (value === null || value === undefined) {
    return (
      <span className={classes.missing} title="The provider gave no figure">
        <span aria-hidden>—</span>
        <VisuallyHidden>Not given</VisuallyHidden>
      </span>
    );
  }
  const figure = new Decimal(value);
  const sign = figure.lt(0) ? "−" : change && figure.gt(0) ? "+" : "";
  const digits = formatAmount(figure.abs().toFixed(Math.max(decimals, figure.decimalPlaces())));
  return (
    <span className={classes.money} data-change={change ? sign : undefined}>
      <span className={classes.figure}>{`${sign}${digits}${percent ? "%" : ""}`}</span>
      {asset && ` ${assetFacts(asset).unit}`}
    </span>
  );
}
