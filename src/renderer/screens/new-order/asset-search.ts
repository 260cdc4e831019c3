import { type Asset, assetFacts } from "../../../shared/assets.ts";
import { NETWORK_ALIASES } from "../../../shared/networks.ts";
import type { OfferedAsset } from "../../../shared/quotes.ts";

/** What most desks trade comes first, so that a list of thousands is of use before anything is typed. */
const COMMON_UNITS = ["BTC", "ETH", "USDT", "USDC", "EUR", "USD", "LTC", "TRX", "SOL", "XRP"];

export interface AssetEntry {
  asset: Asset;
  name: string | null;
  /** In lower case, as is `text`. */
  unit: string;
  /** Every word that it may be looked for by, each after a space. */
  text: string;
}

function commonness({ unit }: AssetEntry): number {
  const place = COMMON_UNITS.indexOf(unit.toUpperCase());
  return place < 0 ? COMMON_UNITS.length : place;
}

/** `EUR` meets every provider, so it comes before `CARDEUR`. */
function plainness({ asset, unit }: AssetEntry): number {
  return asset.toLowerCase() === unit ? 1 : 0;
}

export function indexAssets(assets: readonly OfferedAsset[]): AssetEntry[] {
  const aliases = Map.groupBy(Object.keys(NETWORK_ALIASES), (alias) => NETWORK_ALIASES[alias]);
  return assets
    .map(({ asset, name }) => {
      const { unit, via, networkCode } = assetFacts(asset);
      const words = [asset, unit, name, via, networkCode, ...(aliases.get(networkCode ?? "") ?? [])];
      return { asset, name, unit: unit.toLowerCase(), text: ` ${words.join(" ").toLowerCase()}` };
    })
    .sort(
      (one, other) =>
        commonness(one) - commonness(other) ||
        plainness(other) - plainness(one) ||
        (one.asset < other.asset ? -1 : 1),
    );
}

/** Every word typed must begin one of the asset's: `usdt tr`, `tether trc20`. Its own ticker counts most. */
export function searchAssets(entries: readonly AssetEntry[], search: string): AssetEntry[] {
  const words = search.toLowerCase().match(/[^\s:·]+/g) ?? [];
  const [first = ""] = words;
  const closeness = ({ unit }: AssetEntry) => (unit === first ? 0 : unit.startsWith(first) ? 1 : 2);
  return entries
    .filter(({ text }) => words.every((word) => text.includes(` ${word}`)))
    .sort((one, other) => closeness(one) - closeness(other));
}
