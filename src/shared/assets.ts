import { z } from "zod";
import { BureauError } from "./errors.ts";
import { NETWORK_ALIASES, NETWORKS, type Network } from "./networks.ts";

/**
 * `BTC`, `USDT:TRX`, `EUR`, `CARDUAH`. A coin on its own chain, a currency and a payment rail stand alone;
 * anything else carries its network. One asset has one spelling, so assets compare with `===`.
 */
export type Asset = string;
export const assetSchema = z.string();

type AssetKind = "crypto" | "fiat" | "card" | "rail";

const ASSET_PATTERN = /^([A-Z0-9][A-Z0-9._-]{0,31})(?::([A-Z0-9][A-Z0-9._-]{0,31}))?$/;
const CURRENCIES = new Set(Intl.supportedValuesOf("currency"));
/** Longest first, so that the prefix found is the whole prefix. */
const RAILS: ReadonlyArray<readonly [prefix: string, name: string]> = [
  ["MONOB", "Monobank"],
  ["CARD", "Card"],
  ["CASH", "Cash"],
  ["SEPA", "SEPA"],
  ["SBER", "Sberbank"],
  ["WIRE", "Bank wire"],
  ["ADVC", "Volet"],
  ["TCSB", "T-Bank"],
  ["P24", "Privat24"],
  ["SBP", "SBP"],
  ["YAM", "YooMoney"],
  ["QW", "QIWI"],
];
/** Tokens that are known to exist on several networks, and so mean nothing alone. */
const MANY_NETWORK_TOKENS = new Set(["USDT", "USDC", "DAI", "TUSD", "BUSD", "USDP", "PYUSD", "WETH", "WBTC"]);
const DECIMALS: Readonly<Record<string, number>> = {
  BTC: 8,
  LTC: 8,
  DOGE: 8,
  BCH: 8,
  DASH: 8,
  ZEC: 8,
  WBTC: 8,
  XMR: 12,
  SOL: 9,
  TON: 9,
  XLM: 7,
  XRP: 6,
  TRX: 6,
  ADA: 6,
  ATOM: 6,
  USDT: 6,
  USDC: 6,
};
const MOST_DECIMALS = 18;
/** What lies in an account at a provider is on no network. One of these stands in the network's place. */
const CUSTODIES = {
  HELD: "Held",
  LEVERAGED: "Leveraged",
  METAL: "Metal",
  INDEX: "Index",
  STOCK: "Stock",
  ETF: "ETF",
  COMMODITY: "Commodity",
  FUND: "Fund",
  SECURITY: "Security",
} as const;
export type Custody = keyof typeof CUSTODIES;

/** `USDT:HELD`, `XAU:METAL`: it can be traded in an account, and paid to no address. */
export function isHeld(asset: Asset): boolean {
  return Object.hasOwn(CUSTODIES, asset.split(":")[1] ?? "");
}

const CHAINS_BY_COIN = Map.groupBy(Object.keys(NETWORKS), (code) => NETWORKS[code]?.coin);

function homeNetwork(ticker: string): string | undefined {
  if (NETWORKS[ticker]?.coin === ticker) return ticker;
  // OP and MATIC share their network's code without being its coin.
  return CHAINS_BY_COIN.get(ticker)?.[0] ?? (ticker in NETWORKS ? ticker : undefined);
}

/** The one spelling of a ticker on a network. */
export function toAsset(ticker: string, network?: string | null): Asset {
  const symbol = ticker.trim().toUpperCase();
  const spelled = network?.trim().toUpperCase();
  if (!spelled) return symbol;
  const code = NETWORK_ALIASES[spelled] ?? spelled;
  return code === (homeNetwork(symbol) ?? symbol) ? symbol : `${symbol}:${code}`;
}

/** Reads an asset as a person typed it. */
export function parseAsset(text: string, field = "asset"): Asset {
  const [, ticker, network] = ASSET_PATTERN.exec(text.trim().toUpperCase()) ?? [];
  if (!ticker) {
    const message = `"${text.slice(0, 40)}" is not an asset. Write a ticker such as BTC, or a ticker and its network such as USDT:TRX.`;
    throw new BureauError("invalid_asset", message, { field });
  }
  const asset = toAsset(ticker, network);
  if (MANY_NETWORK_TOKENS.has(asset)) {
    const message = `${ticker} exists on several networks. Name one, such as ${ticker}:ETH or ${ticker}:TRX.`;
    throw new BureauError("invalid_asset", message, { field });
  }
  return asset;
}

export interface AssetFacts {
  kind: AssetKind;
  /** What amounts are counted in: `USDT` for `USDT:TRX`, `UAH` for `CARDUAH`. */
  unit: string;
  /** Null for currencies and rails, and for a bare ticker whose chain Bureau does not know. */
  networkCode: string | null;
  network: Network | null;
  /** The network or the rail in words: "Tron", "Card". */
  via: string | null;
  decimals: number;
}

const decimalsByCurrency = new Map<string, number>();

/** Building a number format is too slow to do for each row of a list. */
function currencyDecimals(currency: string): number {
  const decimals =
    decimalsByCurrency.get(currency) ??
    new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ??
    2;
  decimalsByCurrency.set(currency, decimals);
  return decimals;
}

function currencyFacts(code: string): AssetFacts | undefined {
  const [prefix, via] = RAILS.find(
    ([start]) => code.startsWith(start) && CURRENCIES.has(code.slice(start.length)),
  ) ?? ["", null];
  const unit = code.slice(prefix.length);
  if (!CURRENCIES.has(unit)) return undefined;
  const kind = prefix === "" ? "fiat" : prefix === "CARD" ? "card" : "rail";
  return { kind, unit, networkCode: null, network: null, via, decimals: currencyDecimals(unit) };
}

export function assetFacts(asset: Asset): AssetFacts {
  const [ticker = "", spelledNetwork] = asset.split(":");
  const networkCode = spelledNetwork ?? homeNetwork(ticker) ?? null;
  const currency = networkCode === null ? currencyFacts(ticker) : undefined;
  if (currency) return currency;
  const network = networkCode === null ? null : (NETWORKS[networkCode] ?? null);
  // BNB Smart Chain issues its pegged tokens with 18 decimals, whatever the original has.
  const decimals = networkCode === "BSC" ? MOST_DECIMALS : (DECIMALS[ticker] ?? MOST_DECIMALS);
  const via = isHeld(asset) ? CUSTODIES[networkCode as Custody] : (network?.name ?? networkCode);
  return { kind: "crypto", unit: ticker, networkCode, network, via, decimals };
}

/** "BTC", "USDT on Tron", "UAH by Card", "XAU (Metal)". */
export function describeAsset(asset: Asset): string {
  const { kind, unit, via } = assetFacts(asset);
  if (isHeld(asset)) return `${unit} (${via})`;
  if (kind === "crypto") return asset.includes(":") ? `${unit} on ${via}` : unit;
  return via ? `${unit} by ${via}` : unit;
}

/** What money in this asset is paid to. */
export function destinationNoun(asset: Asset | null): string {
  const kind = asset ? assetFacts(asset).kind : "crypto";
  if (kind === "crypto") return "address";
  return kind === "card" ? "card number" : "account";
}

export function explorerUrl(asset: Asset, transactionHash: string): string | null {
  const explorer = assetFacts(asset).network?.explorer;
  return explorer ? explorer + encodeURIComponent(transactionHash) : null;
}
