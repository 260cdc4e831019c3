import { z } from "zod";
import { type Asset, assetFacts, assetSchema, parseAsset, toAsset } from "../../../shared/assets.ts";
import { NETWORK_ALIASES, NETWORKS } from "../../../shared/networks.ts";

/** One end of an exchange way: the asset, and the exchanger's own spelling, which is what is sent back. */
export const endSchema = z.object({ asset: assetSchema, code: z.string(), network: z.string().nullable() });
export type End = z.infer<typeof endSchema>;

/** No ticker ends in a token standard by chance. */
const WITH_STANDARD = /^(?<ticker>.+?)[_-]?(?<suffix>TRC20|ERC20|BEP20|BEP2)$/;
/** Many end in a network's name (PROTON, JITOSOL), so that is split off these tickers only. */
const WITH_NETWORK = /^(?<ticker>USDT|USDC|TUSD|BUSD|USDP|PYUSD|DAI|WETH|WBTC|ETH|BTC)[_-]?(?<suffix>.{2,})$/;
const MONITOR_SUFFIXES: Readonly<Record<string, string>> = {
  TRC: "TRX",
  ERC: "ETH",
  ARBTM: "ARBITRUM",
  OPTM: "OP",
  AVAX: "AVAXC",
};

function networkCode(spelled: string): string {
  const upper = spelled.toUpperCase();
  return MONITOR_SUFFIXES[upper] ?? NETWORK_ALIASES[upper] ?? upper;
}

function splitCode(code: string): { ticker: string; implied: string | null } {
  const standard = WITH_STANDARD.exec(code)?.groups;
  const { ticker, suffix } = standard ?? WITH_NETWORK.exec(code)?.groups ?? {};
  const implied = suffix && networkCode(suffix);
  return ticker && implied && (standard || implied in NETWORKS)
    ? { ticker, implied }
    : { ticker: code, implied: null };
}

/** A stated network outweighs the one in the code. */
export function spelledAsset(code: string, network: string | null): Asset {
  const { ticker, implied } = splitCode(code.toUpperCase());
  const chain = network === null ? implied : networkCode(network);
  // A rail has no chain, whatever is stated. A token may share its ticker with a currency, as MNT does.
  const { kind } = assetFacts(ticker);
  const isRail = kind === "card" || kind === "rail" || (kind === "fiat" && !(chain && chain in NETWORKS));
  return isRail ? ticker : toAsset(ticker, chain);
}

/** Null where money could go astray: a token with no network, or with two that disagree. */
export function toEnd(code: string, network: string | null): End | null {
  const { implied } = splitCode(code.toUpperCase());
  if (implied !== null && network !== null && implied !== networkCode(network)) return null;
  try {
    return { asset: parseAsset(spelledAsset(code, network)), code, network };
  } catch {
    return null;
  }
}

/** A reply may leave a network out, or name one that the feed did not. */
export function echoes(end: End, code: string | null, network: string | null): boolean {
  if (code?.toUpperCase() !== end.code.toUpperCase()) return false;
  if (network === null || spelledAsset(code, network) === end.asset) return true;
  const ours = assetFacts(end.asset).networkCode;
  // Only a network that Bureau knows can contradict: an exchanger may call Bitcoin's "BITCOIN".
  return ours === null || !(networkCode(network) in NETWORKS || end.network !== null);
}
