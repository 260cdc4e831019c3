import { type Asset, assetFacts } from "../../../../shared/assets.ts";
import type { OfferedAsset, QuoteRequest } from "../../../../shared/quotes.ts";
import { declined, pairNotSupported } from "../../declines.ts";
import type { PaymentMethod } from "./payment-methods.ts";

/**
 * A code at Coinify implies one network, which no reply names. Assumed: a coin that has a chain of its own is paid on
 * it. Tokens are left out, since a wrong guess at their network would lose the payout.
 */
const COINS = "BTC ETH BCH BSV XLM DASH NANO LTC DOGE XRP SOL ADA DOT TRX XTZ ETC ZEC ATOM TON".split(" ");
/** Those of the page. They serve where Coinify lists its methods to traders only. */
const USUAL_CURRENCIES = ["DKK", "EUR", "USD", "GBP", "CHF"];

export interface Media {
  in: "bank" | "card" | "blockchain";
  out: "bank" | "blockchain";
}

const isCurrency = (asset: Asset) => assetFacts(asset).kind === "fiat";

export function offeredAssets(methods: readonly PaymentMethod[]): OfferedAsset[] {
  const listed = (side: "in" | "out") =>
    new Set(
      methods.length > 0
        ? methods.flatMap((method) => method[side].currencies)
        : [...USUAL_CURRENCIES, ...COINS],
    );
  const [taken, paid] = [listed("in"), listed("out")];
  return [...new Set([...taken, ...paid])]
    .filter((code) => COINS.includes(code) || isCurrency(code))
    .map((asset) => ({
      asset,
      name: null,
      canSend: taken.has(asset),
      canReceive: paid.has(asset),
      memoName: null,
    }));
}

/** Coinify exchanges a currency for a coin, or a coin for a currency. Its codes for those are Bureau's. */
export function mediaFor(name: string, request: QuoteRequest): Media {
  const { from, to, pay } = request;
  if (isCurrency(from) && COINS.includes(to)) return { in: pay, out: "blockchain" };
  if (!COINS.includes(from) || !isCurrency(to)) throw pairNotSupported(name, request);
  if (pay === "card")
    throw declined("pair_not_supported", `${name} pays out to bank accounts only, not to cards.`);
  return { in: "blockchain", out: "bank" };
}
