import type { ReactNode } from "react";
import { type Asset, assetFacts } from "../../shared/assets.ts";
import classes from "./figures.module.css";

/** "USDT Tron". `stacked` puts the network on a line of its own. */
export function AssetLabel({ asset, stacked = false }: { asset: Asset; stacked?: boolean }): ReactNode {
  const { unit, via } = assetFacts(asset);
  return (
    <span>
      {unit} {via && <span className={stacked ? `${classes.via} ${classes.block}` : classes.via}>{via}</span>}
    </span>
  );
}
