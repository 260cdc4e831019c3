import { type Asset, type AssetFacts, assetFacts } from "../../../shared/assets.ts";
import { Decimal } from "../../../shared/money.ts";
import { HOUR_MS, SECOND_MS } from "../../../shared/time.ts";

/** Made-up prices of about the right size. */
const USD_PRICES: Readonly<Record<string, string>> = {
  BTC: "64250",
  ETH: "3120",
  WETH: "3120",
  BNB: "585",
  XMR: "164",
  SOL: "148",
  LTC: "82.4",
  ZEC: "31.5",
  XRP: "0.58",
  DOGE: "0.135",
  TRX: "0.125",
  XLM: "0.105",
  USDT: "1",
  USDC: "1",
  USD: "1",
  EUR: "1.08",
  UAH: "0.0243",
  RUB: "0.0109",
};
const STEADY = new Set(["USDT", "USDC", "USD", "EUR", "UAH", "RUB"]);
const PAYOUT_COSTS_USD: Readonly<Record<string, string>> = { BTC: "2.5", ETH: "3", TRX: "1" };
const USUAL_PAYOUT_COST_USD = "0.2";

const TICK_MS = 10 * SECOND_MS;
const SWING_MS = 6 * HOUR_MS;
const SWING_PARTS_PER_MILLION = 4_000;
const MOST_DECIMALS = 8;

const knownFacts = new Map<Asset, AssetFacts>();

/** A rates feed asks thousands of times, and a currency's facts are slow to work out. */
function factsOf(asset: Asset): AssetFacts {
  const facts = knownFacts.get(asset) ?? assetFacts(asset);
  knownFacts.set(asset, facts);
  return facts;
}

function basePrice(asset: Asset): Decimal {
  const price = USD_PRICES[factsOf(asset).unit];
  if (!price) throw new Error(`The practice market has no price for ${asset}.`);
  return new Decimal(price);
}

/** A slow wave around the base price. It depends on the time alone, so a past price can be asked again. */
export function usdPrice(asset: Asset, atMs: number): Decimal {
  const { unit } = factsOf(asset);
  if (STEADY.has(unit)) return basePrice(asset);
  const phase = Number.parseInt(unit, 36);
  const turns = (Math.floor(atMs / TICK_MS) * TICK_MS) / SWING_MS;
  const drift = Math.round(Math.sin(2 * Math.PI * turns + phase) * SWING_PARTS_PER_MILLION);
  return basePrice(asset).times(new Decimal(drift).div(1_000_000).plus(1));
}

/** How much of `to` one `from` buys, less a margin. */
export function marketRate(from: Asset, to: Asset, atMs: number, marginPercent: Decimal): Decimal {
  const kept = new Decimal(100).minus(marginPercent).div(100);
  return usdPrice(from, atMs).div(usdPrice(to, atMs)).times(kept);
}

/** The decimal places that exchangers count an asset in. */
export function tradedDecimals(asset: Asset): number {
  return Math.min(factsOf(asset).decimals, MOST_DECIMALS);
}

export function roundDown(amount: Decimal, asset: Asset): Decimal {
  return amount.toDecimalPlaces(tradedDecimals(asset), Decimal.ROUND_DOWN);
}

export function roundUp(amount: Decimal, asset: Asset): Decimal {
  return amount.toDecimalPlaces(tradedDecimals(asset), Decimal.ROUND_UP);
}

const knownWorths = new Map<string, Decimal>();

/** A round amount worth about that many dollars. It does not drift, so limits and fees hold still. */
export function worthAbout(usd: string, asset: Asset): Decimal {
  const key = `${usd} ${asset}`;
  const worth =
    knownWorths.get(key) ?? roundUp(new Decimal(usd).div(basePrice(asset)).toSignificantDigits(2), asset);
  knownWorths.set(key, worth);
  return worth;
}

/** What it costs to send an asset out. */
export function payoutCost(asset: Asset): Decimal {
  return worthAbout(PAYOUT_COSTS_USD[factsOf(asset).networkCode ?? ""] ?? USUAL_PAYOUT_COST_USD, asset);
}
