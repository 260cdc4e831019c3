import type { ReactNode } from "react";
import { assetFacts } from "../../shared/assets.ts";
import { formatAmount, type Money as MoneyValue } from "../../shared/money.ts";
import { AssetLabel } from "./AssetLabel.tsx";
import classes from "./figures.module.css";

interface MoneyProps {
  money: MoneyValue;
  /** Where the network goes. Leave it out only where the same view already names it. */
  network?: "beside" | "below" | "none";
  /** Fills its cell, and so lines up on the right with the amounts above and below. */
  block?: boolean;
}

export function Money({ money, network = "beside", block = false }: MoneyProps): ReactNode {
  return (
    <span className={block ? `${classes.money} ${classes.block}` : classes.money}>
      <span className={classes.figure}>{formatAmount(money.amount)}</span>{" "}
      {network === "none" ? (
        assetFacts(money.asset).unit
      ) : (
        <AssetLabel asset={money.asset} stacked={network === "below"} />
      )}
    </span>
  );
}
