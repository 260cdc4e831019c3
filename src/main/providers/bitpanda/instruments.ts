import { hash } from "node:crypto";
import { z } from "zod";
import { type Asset, assetFacts, type Custody, isHeld } from "../../../shared/assets.ts";
import type { OfferedAsset } from "../../../shared/quotes.ts";

export const listingSchema = z.array(
  z.object({
    /** The UUID of version 2. */
    id: z.string(),
    symbol: z.string(),
    name: z.string().nullable(),
    /** One of Bitpanda's asset groups, or "fiat". */
    group: z.string(),
    canBuy: z.boolean(),
    canSell: z.boolean(),
  }),
);
export type Listed = z.infer<typeof listingSchema>[number];

/** An asset or a currency at Bitpanda. No two have the same `asset`. */
export type Instrument = Listed & { asset: Asset };

export interface Instruments {
  all: readonly Instrument[];
  offered: OfferedAsset[];
  byId(id: string | null): Instrument | undefined;
  /** Whatever has that symbol, in any group. */
  bySymbol(symbol: string): readonly Instrument[];
  /** A coin is also found under any network, or none. Nothing else is found but by its exact spelling. */
  byAsset(asset: Asset): Instrument | undefined;
}

export const FIAT = "fiat";

const CUSTODY_OF_GROUP: Readonly<Record<string, Custody>> = {
  coin: "HELD",
  token: "HELD",
  leveraged_token: "LEVERAGED",
  metal: "METAL",
  index: "INDEX",
  stock: "STOCK",
  equity_stock: "STOCK",
  etf: "ETF",
  equity_etf: "ETF",
  etc: "COMMODITY",
  equity_etc: "COMMODITY",
  mutual_fund: "FUND",
  fiat_earn: "FUND",
};

export function isCoin({ group }: Listed): boolean {
  return CUSTODY_OF_GROUP[group] === "HELD";
}

function tickerOf(symbol: string): string {
  return symbol
    .toUpperCase()
    .replace(/[^A-Z0-9._-]/g, "_")
    .replace(/^[._-]/, "X$&")
    .slice(0, 22);
}

function spelled(ticker: string, group: string): Asset {
  if (group === FIAT) return ticker;
  const custody = CUSTODY_OF_GROUP[group] ?? "SECURITY";
  // A coin with a chain of its own is the same asset wherever it is kept.
  return custody === "HELD" && assetFacts(ticker).networkCode !== null ? ticker : `${ticker}:${custody}`;
}

/** Namesakes of one kind each carry a part of their id, so that the plain symbol finds neither. */
function named(listing: readonly Listed[]): Instrument[] {
  const distinct = new Map(listing.map((each) => [each.id, each])).values();
  const bySpelling = Map.groupBy(distinct, ({ symbol, group }) => spelled(tickerOf(symbol), group));
  return [...bySpelling].flatMap(([asset, namesakes]) =>
    namesakes.map((each) => {
      if (namesakes.length === 1) return { ...each, asset };
      const mark = hash("sha256", each.id).slice(0, 8).toUpperCase();
      return { ...each, asset: spelled(`${tickerOf(each.symbol)}-${mark}`, each.group) };
    }),
  );
}

export function indexInstruments(listing: readonly Listed[]): Instruments {
  const all = named(listing);
  const ids = new Map(all.map((each) => [each.id, each]));
  const assets = new Map(all.map((each) => [each.asset, each]));
  const symbols = Map.groupBy(all, ({ symbol }) => symbol.toUpperCase());
  return {
    all,
    offered: all.map(({ asset, name, canBuy, canSell }) => ({
      asset,
      name,
      canSend: canSell,
      canReceive: canBuy,
      memoName: null,
    })),
    byId: (id) => ids.get(id ?? ""),
    bySymbol: (symbol) => symbols.get(symbol.toUpperCase()) ?? [],
    byAsset(asset) {
      const { kind, unit } = assetFacts(asset);
      const namesCoin = kind === "crypto" && (!isHeld(asset) || asset.endsWith(":HELD"));
      return assets.get(namesCoin ? spelled(unit, "coin") : asset);
    },
  };
}
