import { Decimal } from "../../../../../shared/money.ts";
import { usdPrice } from "../../market.ts";
import { uuidFrom } from "../envelope.ts";

export interface Instrument {
  /** The UUID of version 2. */
  id: string;
  /** The integer of version 1. Assets and fiats are numbered apart. */
  number: number;
  symbol: string;
  name: string;
  group: string;
  /** Null for what the practice market prices. */
  usd: string | null;
}

type Row = readonly [group: string, symbol: string, name: string, usd?: string];

function numbered([group, symbol, name, usd]: Row, index: number): Instrument {
  return { id: uuidFrom(`${group}/${symbol}`), number: index + 1, symbol, name, group, usd: usd ?? null };
}

const FIAT_ROWS: readonly Row[] = [
  ["fiat", "EUR", "Euro"],
  ["fiat", "USD", "US dollar", "1"],
  ["fiat", "CHF", "Swiss franc", "1.12"],
  ["fiat", "GBP", "Pound sterling", "1.27"],
];

/** Every price is made up, and so is every security. One share has a coin's symbol, as real ones do. */
const ASSET_ROWS: readonly Row[] = [
  ["coin", "BTC", "Bitcoin"],
  ["coin", "LTC", "Litecoin"],
  ["coin", "XRP", "XRP"],
  ["coin", "DOGE", "Dogecoin"],
  ["coin", "ETH", "Ethereum"],
  ["coin", "SOL", "Solana"],
  ["coin", "TRX", "Tron"],
  ["coin", "XLM", "Stellar"],
  ["token", "USDT", "Tether"],
  ["token", "USDC", "USD Coin"],
  ["leveraged_token", "SMP2L", "Sample Coin 2x Long", "14.2"],
  ["security_token", "SMPB", "Sample Bond Token", "101.5"],
  ["metal", "XAU", "Gold", "78.4"],
  ["metal", "XAG", "Silver", "0.94"],
  ["index", "SMP5", "Sample Crypto Index 5", "21.6"],
  ["stock", "SMPR", "Sample Railways", "48.3"],
  ["stock", "SOL", "Sample Solar Works", "12.75"],
  ["equity_stock", "SMPM", "Sample Mills", "132.1"],
  ["etf", "SMPW", "Sample World Fund", "96.8"],
  ["equity_etf", "SMPE", "Sample Europe Fund", "57.2"],
  ["etc", "SMPC", "Sample Copper Note", "33.9"],
  ["equity_etc", "SMPO", "Sample Oil Note", "18.45"],
  ["mutual_fund", "SMPF", "Sample Balanced Fund", "210.4"],
  ["fiat_earn", "SMPCASH", "Sample Cash Fund", "1.08"],
];

export const FIATS: readonly Instrument[] = FIAT_ROWS.map(numbered);

/** With `filler` more made-up shares, for a catalogue of a real one's size. */
export function sampleAssets(filler = 0): Instrument[] {
  const shares = Array.from(
    { length: filler },
    (_, index): Row => ["stock", `SMP${index + 1}S`, `Sample Company ${index + 1}`, `${5 + (index % 200)}`],
  );
  return [...ASSET_ROWS, ...shares].map(numbered);
}

function inUsd({ symbol, usd }: Instrument, atMs: number): Decimal {
  return usd === null ? usdPrice(symbol, atMs) : new Decimal(usd);
}

/** The middle of the market: how much of `counter` one unit is worth. */
export function priceOf(instrument: Instrument, counter: Instrument, atMs: number): Decimal {
  return inUsd(instrument, atMs).div(inUsd(counter, atMs)).toDecimalPlaces(12);
}

export function sampleAsset(symbol: string): Instrument {
  return sampleAssets().find((each) => each.symbol === symbol) as Instrument;
}
