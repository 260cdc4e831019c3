import type { MarketAsset } from "../../../../shared/back-office/markets.ts";

export interface Filter {
  search: string;
  group: string | null;
  tag: string | null;
}
export const NO_FILTER: Filter = { search: "", group: null, tag: null };

export interface Order {
  by: "price" | "dayChange" | "weekChange" | "yearChange" | "marketCap";
  descending: boolean;
}

interface Entry {
  asset: MarketAsset;
  /** In lower case, as is `text`. */
  symbol: string;
  text: string;
}

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Sorted once, so that typing only sifts. An asset without the figure comes last either way. */
export function indexCatalogue(assets: readonly MarketAsset[], order: Order | null): Entry[] {
  const { by, descending } = order ?? { by: "marketCap", descending: true };
  return assets
    .map((asset) => ({
      asset,
      symbol: asset.symbol.toLowerCase(),
      text: folded(`${asset.symbol} ${asset.name ?? ""} ${asset.group} ${asset.tags.join(" ")}`),
      // A number is exact enough to sort by, and is never shown.
      rank: asset[by] === null ? Number.MAX_VALUE : Number(asset[by]) * (descending ? -1 : 1),
    }))
    .sort((one, other) => one.rank - other.rank);
}

/** Every word typed must occur. Unless the list `isOrdered` by a column, a symbol typed whole comes first. */
export function filterCatalogue(
  entries: readonly Entry[],
  { search, group, tag }: Filter,
  isOrdered: boolean,
): MarketAsset[] {
  const words = folded(search).match(/\S+/g) ?? [];
  const [named, others]: [MarketAsset[], MarketAsset[]] = [[], []];
  for (const { asset, symbol, text } of entries) {
    if ((group && asset.group !== group) || (tag && !asset.tags.includes(tag))) continue;
    if (!words.every((word) => text.includes(word))) continue;
    (!isOrdered && symbol === words[0] ? named : others).push(asset);
  }
  return named.concat(others);
}
