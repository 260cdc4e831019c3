import type { Asset } from "../../../shared/assets.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { type Amount, Decimal } from "../../../shared/money.ts";
import type { OfferedAsset, QuoteRequest } from "../../../shared/quotes.ts";
import { type Catalogue, cachedCatalogue } from "../catalogue.ts";
import { outsideLimit, pairNotSupported, rateNotOffered } from "../declines.ts";
import type { ClientContext } from "../provider.ts";
import { type End, echoes, spelledAsset } from "./codes.ts";
import { type Feed, type FeedFee, feedSchema, type Way } from "./feed.ts";
import type { Settings } from "./settings.ts";

export interface Ways extends Feed {
  byPair: ReadonlyMap<string, Way[]>;
  /** By code in capitals. One code may be listed on several networks. */
  endsByCode: ReadonlyMap<string, End[]>;
  assets: OfferedAsset[];
}

function indexFeed(feed: Feed): Ways {
  const payable = new Set(feed.ways.map(({ from }) => from.asset));
  const receivable = new Set(feed.ways.map(({ to }) => to.asset));
  const ends = new Map(
    feed.ways.flatMap(({ from, to }) => [from, to]).map((end) => [`${end.code} ${end.asset}`, end]),
  );
  return {
    ...feed,
    byPair: Map.groupBy(feed.ways, ({ from, to }) => `${from.asset} ${to.asset}`),
    endsByCode: Map.groupBy(ends.values(), ({ code }) => code.toUpperCase()),
    assets: [...payable.union(receivable)].map((asset) => ({
      asset,
      name: null,
      canSend: payable.has(asset),
      canReceive: receivable.has(asset),
      memoName: null,
    })),
  };
}

export function wayCatalogue({ urls, publicKey, secret }: Settings, context: ClientContext): Catalogue<Ways> {
  const request = {
    operation: "rates",
    method: "GET",
    url: urls.rates,
    priority: "person",
    timeoutMs: LIMITS.quoteTimeoutMs,
    maxReplyBytes: LIMITS.ratesFeedBytes,
  } as const;
  return cachedCatalogue(context, {
    key: `rates ${urls.rates}`,
    schema: feedSchema,
    async fetch() {
      // Loaded on demand: most commands find the feed in the cache, or need none.
      const { readFeed } = await import("./feed-xml.ts");
      return context.wire.send(request, (reply) => readFeed(context.name, reply, [publicKey, secret]));
    },
    index: indexFeed,
  });
}

/** The feed decides where it knows the code, so that an order names its assets as its quote did. */
export function assetNamed(code: string | null, network: string | null, ways: Ways | null): Asset | null {
  if (code === null) return null;
  const spelled = spelledAsset(code, network);
  const fitting = ways?.endsByCode.get(code.toUpperCase())?.filter((end) => echoes(end, code, network)) ?? [];
  if (fitting.length > 1 && network === null) return null;
  return fitting.length === 1 ? (fitting[0]?.asset ?? null) : spelled;
}

/** Refuses what the feed already rules out. A pair may be listed once for each rate kind or band of amounts. */
export function chooseWay(name: string, request: QuoteRequest, { byPair }: Ways): Way {
  const listed = byPair.get(`${request.from} ${request.to}`);
  if (!listed) throw pairNotSupported(name, request);
  // A way that names no kind may offer both, and one marked FIXED may float too: there the estimate decides.
  const named = listed.filter(({ rate }) => rate === request.rate);
  const ways = named.length > 0 ? named : listed.filter(({ rate }) => rate !== "floating");
  const [first] = ways;
  if (!first) throw rateNotOffered(name, request.rate);
  if (request.side === "receive") return first;

  const amount = new Decimal(request.amount);
  const largeEnough = ways.filter(({ maximum }) => maximum === null || amount.lte(maximum));
  const way = largeEnough.find(({ minimum }) => minimum === null || amount.gte(minimum));
  if (way) return way;
  const [code, limit] =
    largeEnough.length > 0
      ? (["below_minimum", Decimal.min(...largeEnough.flatMap(({ minimum }) => minimum ?? []))] as const)
      : (["above_maximum", Decimal.max(...ways.flatMap(({ maximum }) => maximum ?? []))] as const);
  throw outsideLimit(name, code, [{ asset: request.from, amount: limit.toFixed() }]);
}

function afterFees(amount: Decimal, fees: FeedFee[]): Decimal {
  const charges = fees.map((fee) => (fee.isPercent ? amount.times(fee.amount).div(100) : fee.amount));
  return Decimal.max("0", amount.minus(Decimal.sum("0", ...charges)));
}

/** What the feed's own rate and fees make of an amount. Only an estimate is binding. */
export function advertisedPayout(way: Way, sent: Amount): Decimal {
  return afterFees(afterFees(new Decimal(sent), way.fromFees).times(way.out).div(way.in), way.toFees);
}
