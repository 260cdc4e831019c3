import { type Asset, assetFacts } from "../../../../shared/assets.ts";
import type { TrusteeSpec } from "./spec.ts";

const TOKEN_STANDARDS: Readonly<Record<string, string>> = { ETH: "ERC20", TRX: "TRC20", BSC: "BEP20" };

/** An asset as one exchanger spells it. */
export interface Listing {
  asset: Asset;
  code: string;
  unit: string;
  /** Null for a card or another rail. */
  network: string | null;
}

export function listingsOf({ assets, feedStyle }: TrusteeSpec): Listing[] {
  return assets.map((asset) => {
    const { unit, networkCode: network } = assetFacts(asset);
    if (!network || !asset.includes(":")) return { asset, code: asset, unit, network };
    // The newer feeds name the network in a tag of its own, so one code may stand for several tokens.
    const code = feedStyle === "version-1.1" ? unit : unit + (TOKEN_STANDARDS[network] ?? network);
    return { asset, code, unit, network };
  });
}

/** Undefined unless code and network name exactly one. */
export function findListing(listings: Listing[], code: string, network?: string | null): Listing | undefined {
  const found = listings.filter(
    (listing) => listing.code === code && (!network || listing.network === network),
  );
  return found.length === 1 ? found[0] : undefined;
}

export function isTraded(from: Listing, to: Listing): boolean {
  return from.asset !== to.asset && (from.network !== null || to.network !== null);
}
