import type { z } from "zod";
import { type Asset, describeAsset } from "../../../../shared/assets.ts";
import type { HistoryPeriod, MarketAsset } from "../../../../shared/back-office/markets.ts";
import { type Amount, parseAmount } from "../../../../shared/money.ts";
import { toInstant } from "../../../../shared/time.ts";
import type { Markets } from "../../back-office/markets.ts";
import { declined } from "../../declines.ts";
import { plainText } from "../../provider-text.ts";
import { constantInWords } from "../constant-words.ts";
import { CATALOGUE, type LISTED_ASSET } from "../endpoints/catalogue.ts";
import { GROUP_DETAILS, MARKETS } from "../endpoints/markets.ts";
import type { Instrument } from "../instruments.ts";
import { allOf, numberedPages, readingAhead } from "../paging.ts";
import { type Answer, isRefused } from "../replies.ts";
import { userOf, type Venue } from "../trading/dealing.ts";
import { factsIn, groupInWords } from "./market-words.ts";

const USUAL_CURRENCY = "EUR";
const IN_ENGLISH = { "Accept-Language": "en" };
const PERIODS: Readonly<Record<HistoryPeriod, string>> = {
  day: "day",
  week: "week",
  month: "month",
  half_year: "6m",
  year: "year",
  five_years: "5y",
};

function tagsInWords(tags: readonly (string | null)[]): string[] {
  return [...new Set(tags.flatMap((tag) => (tag ? constantInWords(tag) : [])))];
}

function toMarketAsset(row: z.infer<z.ZodObject<typeof LISTED_ASSET>>): MarketAsset {
  return {
    id: row.id,
    symbol: plainText(row.symbol ?? row.id),
    name: row.name && plainText(row.name),
    group: groupInWords(row.group),
    tags: tagsInWords(row.tags),
    price: row.display_price,
    dayChange: row.change_24h,
    weekChange: row.change_1w,
    yearChange: row.change_1y,
    marketCap: row.market_cap,
    canBuy: row.allow_buy ?? true,
    canSell: row.allow_sell ?? true,
  };
}

function rateIn({ body, unusable }: Answer<{ exchange_rate: Amount | null }>): Amount {
  if (body.exchange_rate === null) throw unusable("no rate");
  return body.exchange_rate;
}

/** For what only some assets have. */
function unlessAbsent(error: unknown): null {
  if (isRefused(error, 404)) return null;
  throw error;
}

export function bitpandaMarkets(venue: Venue): Markets {
  const { name, call, catalogue } = venue;

  async function withId(id: string): Promise<Instrument> {
    // The priced list is the newer one, and may have an asset that the trading catalogue lacks.
    const instrument = (await catalogue.current()).byId(id) ?? (await catalogue.refresh()).byId(id);
    if (!instrument) throw declined("not_found", `${name} does not list this asset.`);
    return instrument;
  }

  async function idOf(asset: Asset): Promise<string> {
    const instrument = (await catalogue.current()).byAsset(asset);
    if (!instrument) throw declined("not_found", `${name} does not list ${describeAsset(asset)}.`);
    return instrument.id;
  }

  const pair = async (id: string, to: Asset) => ({ sourceAssetId: id, targetAssetId: await idOf(to) });

  return {
    async catalogue(asked) {
      const currencies = (await call(CATALOGUE.fiats, {})).body.data.flatMap(({ symbol }) => symbol ?? []);
      const currency =
        asked ?? currencies.find((each) => each === USUAL_CURRENCY) ?? currencies[0] ?? USUAL_CURRENCY;
      // Its hundred requests must leave the budget's reserve to quotes and orders.
      const rows = await allOf(
        numberedPages(
          readingAhead((page) => call(CATALOGUE.assets, { query: { ...page, currency }, priority: "poll" })),
        ),
      );
      // An asset that moved between two pages while they were read comes twice.
      const distinct = new Map(rows.map((row) => [row.id, row]));
      return { currency, currencies, assets: [...distinct.values()].map(toMarketAsset) };
    },
    async tags() {
      const { body } = await call(MARKETS.tags, {});
      return body.data.map(({ type, tags }) => ({ title: constantInWords(type), tags: tagsInWords(tags) }));
    },
    async summary(id, currency) {
      const [{ body }, { asset, group }] = await Promise.all([
        call(MARKETS.asset, { path: { id }, query: { currency } }),
        withId(id),
      ]);
      return { ...toMarketAsset(body.data), asset, isIndex: group === "index" };
    },
    async history(id, currency, period) {
      const { body, unusable } = await call(MARKETS.history, {
        path: { id, currency, period: PERIODS[period] },
      });
      const points = body.data.flatMap(({ time, price }) => (time && price ? { time, price } : []));
      if (points.length === 0 && body.data.length > 0)
        throw unusable("a history with no time and price in it");
      return points
        .sort((a, b) => a.time - b.time)
        .map(({ time, price }) => ({ at: toInstant(time), price }));
    },
    async details(id, currency) {
      const { group } = await withId(id);
      const [, endpoint] = Object.entries(GROUP_DETAILS).find(([key]) => key === group) ?? [];
      return endpoint ? factsIn(await call(endpoint, { path: { id }, query: { currency } })) : [];
    },
    async information(id) {
      const [row] = (await call(MARKETS.information, { path: { id }, headers: IN_ENGLISH })).body.data;
      if (!row?.description && !row?.maintenance_reason) return null;
      return { description: row.description, maintenance: row.maintenance_reason };
    },
    async allocations(id) {
      const number = await catalogue.numberOf(await withId(id));
      if (number === null)
        throw declined("not_found", `${name}'s older list of assets does not single this one out.`);
      const answer = await call(MARKETS.allocations, { path: { id: number } }).catch(unlessAbsent);
      const rows = answer?.body.data ?? [];
      return rows.map((row) => ({ symbol: row.asset_symbol, name: row.asset_name, percent: row.percentage }));
    },
    async sustainability(id) {
      const answer = await call(MARKETS.sustainability, { path: { id }, headers: IN_ENGLISH }).catch(
        unlessAbsent,
      );
      return answer ? factsIn(answer) : [];
    },
    async customerPrices(id, currency, account) {
      const query = { asset_id: id, fiat_id: await idOf(currency) };
      const userId = userOf(venue, account);
      const ask = (type: string) => call(MARKETS.price, { userId, query: { ...query, type } });
      const [buy, sell] = await Promise.all([ask("buy"), ask("sell")]);
      if (buy.body.data.price === null && sell.body.data.price === null) throw buy.unusable("no price");
      return { buy: buy.body.data.price, sell: sell.body.data.price };
    },
    exchangeRate: async (id, to) => rateIn(await call(MARKETS.exchangeRate, { path: await pair(id, to) })),
    async swapRate(id, to, typedAmount) {
      const amount = typedAmount?.trim() ? parseAmount(typedAmount, (await withId(id)).asset) : null;
      return rateIn(
        await call(MARKETS.swapRate, { path: await pair(id, to), query: { source_asset_amount: amount } }),
      );
    },
  };
}
