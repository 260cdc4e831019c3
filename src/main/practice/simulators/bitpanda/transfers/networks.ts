import { type Asset, toAsset } from "../../../../../shared/assets.ts";
import { type Amount, Decimal } from "../../../../../shared/money.ts";
import { notFound, uuidFrom } from "../envelope.ts";
import { type Instrument, sampleAssets } from "../markets/instruments.ts";

export interface CoinNetwork {
  id: string;
  coin: Instrument;
  name: string;
  asset: Asset;
  fee: Amount;
  /** What an address there looks like. */
  shape: RegExp;
}

const EVM = /^0x[\da-f]{40}$/i;
const TRON = /^T\w{33}$/;

/** The fees are made up. */
const ROWS: ReadonlyArray<readonly [symbol: string, code: string, name: string, fee: Amount, shape: RegExp]> =
  [
    ["BTC", "BTC", "Bitcoin", "0.00004", /^(bc1|[13])\w{25,60}$/],
    ["LTC", "LTC", "Litecoin", "0.001", /^(ltc1|[LM])\w{25,60}$/],
    ["XRP", "XRP", "XRP Ledger", "0.2", /^r\w{24,34}$/],
    ["DOGE", "DOGE", "Dogecoin", "4", /^D\w{33}$/],
    ["ETH", "ETH", "Ethereum", "0.0008", EVM],
    ["ETH", "ARBITRUM", "Arbitrum", "0.0001", EVM],
    ["SOL", "SOL", "Solana", "0.002", /^\w{32,44}$/],
    ["TRX", "TRX", "Tron", "1.5", TRON],
    ["XLM", "XLM", "Stellar", "0.02", /^G\w{55}$/],
    ["USDT", "ETH", "Ethereum", "3", EVM],
    ["USDT", "TRX", "Tron", "1", TRON],
    ["USDC", "ETH", "Ethereum", "3", EVM],
  ];

const NETWORKS: readonly CoinNetwork[] = sampleAssets()
  .filter(({ group }) => group === "coin" || group === "token")
  .flatMap((coin) =>
    ROWS.filter(([symbol]) => symbol === coin.symbol).map(([symbol, code, name, fee, shape]) => ({
      id: uuidFrom(`network/${symbol}/${code}`),
      asset: toAsset(symbol, code),
      coin,
      name,
      fee,
      shape,
    })),
  );

export function networkWithId(id: string): CoinNetwork {
  const network = NETWORKS.find((each) => each.id === id);
  if (!network) throw notFound("Coin network");
  return network;
}

export function leastWithdrawal({ fee }: CoinNetwork): Decimal {
  return new Decimal(fee).times(2);
}

/** As an asset's details list them. */
export function networksOf(asset: Instrument): object[] {
  return NETWORKS.filter(({ coin }) => coin.id === asset.id).map((network) => ({
    coin_network_id: network.id,
    name: network.name,
    min_withdrawal_fee: network.fee,
    min_withdrawal_threshold: leastWithdrawal(network).toFixed(),
  }));
}
