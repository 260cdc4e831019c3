import { Decimal } from "../../../../../shared/money.ts";
import { DAY_MS } from "../../../../../shared/time.ts";
import { type Instrument, priceOf } from "./instruments.ts";

/** Waves of a length in days and a height, which give every asset a past of its own. */
const WAVES = [
  [0.21, 0.002],
  [1.7, 0.012],
  [9, 0.03],
  [67, 0.08],
  [530, 0.25],
] as const;
const CALM = new Set(["USDT", "USDC", "SMPCASH"]);
const CRYPTO = new Set(["coin", "token", "leveraged_token", "index"]);

export const TAGS = {
  cryptocoin: ["payments", "smart_contracts", "stablecoins"],
  security: ["europe", "technology", "energy", "industry"],
} as const;

export const tagNamed = (name: string): string => `asset_tag.group.${name}`;

function tagsOf({ symbol, group, number }: Instrument): string[] {
  if (group === "metal" || group === "index") return [];
  if (!CRYPTO.has(group)) return [tagNamed(TAGS.security[number % TAGS.security.length] ?? "")];
  if (CALM.has(symbol)) return [tagNamed("stablecoins")];
  return [tagNamed(["ETH", "SOL", "TRX"].includes(symbol) ? "smart_contracts" : "payments")];
}

function swingAt({ symbol, number }: Instrument, atMs: number): number {
  if (CALM.has(symbol)) return 1;
  return WAVES.reduce(
    (sum, [days, height]) => sum + height * Math.sin((2 * Math.PI * atMs) / (days * DAY_MS) + number * days),
    1,
  );
}

/** A made-up past, which ends at the price that is traded now. */
export function pastPrice(asset: Instrument, fiat: Instrument, atMs: number, nowMs: number): Decimal {
  return priceOf(asset, fiat, nowMs).times((swingAt(asset, atMs) / swingAt(asset, nowMs)).toFixed(6));
}

export function displayed(price: Decimal): string {
  return price.toFixed(price.lt(10) ? 4 : 2);
}

export function unitsIssued({ number, group }: Instrument): Decimal {
  return new Decimal(CRYPTO.has(group) ? 19_000_000 : 750_000).times(1 + ((number - 1) % 40) * 2);
}

/** What the list of assets says of one beside its names. Metals and indices have no market cap. */
export function quotation(asset: Instrument, fiat: Instrument, nowMs: number): object {
  const price = priceOf(asset, fiat, nowMs);
  const change = (days: number) =>
    ((swingAt(asset, nowMs) / swingAt(asset, nowMs - days * DAY_MS) - 1) * 100).toFixed(2);
  return {
    tags: tagsOf(asset),
    display_price: displayed(price),
    change_24h: change(1),
    change_1w: change(7),
    change_1y: change(365),
    market_cap: ["metal", "index"].includes(asset.group) ? null : price.times(unitsIssued(asset)).toFixed(0),
  };
}
