import { type Asset, toAsset } from "../../../shared/assets.ts";
import type { CoinNetwork } from "../../../shared/back-office/transfers.ts";
import { NETWORKS } from "../../../shared/networks.ts";
import { HOUR_MS } from "../../../shared/time.ts";
import { GROUP_DETAILS } from "./endpoints/markets.ts";
import { type Instrument, isCoin } from "./instruments.ts";
import type { Venue } from "./trading/dealing.ts";

const FRESH_MS = HOUR_MS;

const CODES_BY_NAME = new Map([
  ...Object.entries(NETWORKS).map(([code, { name }]) => [name.toUpperCase(), code] as const),
  ["RIPPLE", "XRP"],
]);

/** By the network's name: a symbol could be that of its coin, and so pass Arbitrum off as Ethereum. */
function onNetwork(coin: Instrument, networkName: string): Asset {
  const name = networkName.replace(/\s*\(.*\)$/, "").toUpperCase();
  const isOwnChain = coin.group === "coin" && name === coin.name?.toUpperCase();
  return toAsset(
    coin.symbol,
    isOwnChain ? null : (CODES_BY_NAME.get(name) ?? name.replace(/[^A-Z0-9]+/g, "_")),
  );
}

async function fetchNetworks({ call }: Venue, coin: Instrument): Promise<CoinNetwork[]> {
  const endpoint = GROUP_DETAILS[coin.group === "token" ? "token" : "coin"];
  const { body, unusable } = await call(endpoint, { path: { id: coin.id } });
  return body.data.networks.map(
    ({ coin_network_id: id, name, min_withdrawal_threshold, min_withdrawal_fee }) => {
      if (!id || !name) throw unusable(`a network for ${coin.symbol} that lacks its id or its name`);
      return {
        id,
        asset: onNetwork(coin, name),
        leastWithdrawal: min_withdrawal_threshold,
        leastFee: min_withdrawal_fee,
      };
    },
  );
}

const known = new WeakMap<Venue, Map<string, { atMs: number; networks: Promise<CoinNetwork[]> }>>();

/** Remembered for a while, since every row of a list and every poll of a withdrawal asks. */
export async function networksOf(venue: Venue, coin: Instrument): Promise<CoinNetwork[]> {
  if (!isCoin(coin)) return [];
  const coins = known.get(venue) ?? new Map();
  known.set(venue, coins);
  const atMs = venue.clock.nowMs();
  const kept = coins.get(coin.id);
  if (kept && Math.abs(atMs - kept.atMs) < FRESH_MS) return kept.networks;
  const networks = fetchNetworks(venue, coin);
  coins.set(coin.id, { atMs, networks });
  networks.catch(() => coins.delete(coin.id));
  return networks;
}

export async function networkWithId(
  venue: Venue,
  { asset_id, coin_network_id }: { asset_id: string | null; coin_network_id: string | null },
): Promise<CoinNetwork | undefined> {
  const coin = await venue.catalogue.identify("asset", asset_id);
  return coin && (await networksOf(venue, coin)).find(({ id }) => id === coin_network_id);
}
