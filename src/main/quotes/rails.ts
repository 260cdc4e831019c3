import { type Asset, assetFacts } from "../../shared/assets.ts";
import type { OfferedAsset, PayMethod, QuoteRequest } from "../../shared/quotes.ts";

const RAIL_PREFIXES: Readonly<Record<PayMethod, readonly string[]>> = {
  bank: ["SEPA", "WIRE"],
  card: ["CARD"],
};
const PAY_METHODS = ["bank", "card"] as const;

/** How a currency on a rail is paid; undefined for anything else. */
function methodOf(asset: Asset): PayMethod | undefined {
  const { unit } = assetFacts(asset);
  return PAY_METHODS.find((method) => RAIL_PREFIXES[method].some((prefix) => asset === prefix + unit));
}

/**
 * One provider takes `EUR` and asks how it is paid; another has `CARDEUR` and `SEPAEUR`. Each is asked in its own
 * terms, so that they meet in one comparison.
 */
export function inTermsOf(offered: readonly OfferedAsset[], request: QuoteRequest): QuoteRequest {
  const pay = methodOf(request.from) ?? methodOf(request.to) ?? request.pay;
  const spelled = (asset: Asset): Asset => {
    const { kind, unit } = assetFacts(asset);
    if (kind !== "fiat" && methodOf(asset) !== pay) return asset;
    const spellings = [asset, unit, ...RAIL_PREFIXES[pay].map((prefix) => prefix + unit)];
    return spellings.find((spelling) => offered.some((each) => each.asset === spelling)) ?? asset;
  };
  return { ...request, pay, from: spelled(request.from), to: spelled(request.to) };
}
