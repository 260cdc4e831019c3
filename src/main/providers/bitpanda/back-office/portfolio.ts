import type { Asset } from "../../../../shared/assets.ts";
import type { PerformancePeriod } from "../../../../shared/back-office/portfolio.ts";
import type { Amount } from "../../../../shared/money.ts";
import { toInstant } from "../../../../shared/time.ts";
import type { Portfolio } from "../../back-office/portfolio.ts";
import { declined } from "../../declines.ts";
import { PORTFOLIO } from "../endpoints/portfolio.ts";
import { FIAT } from "../instruments.ts";
import type { Venue } from "../trading/dealing.ts";
import { groupInWords } from "./market-words.ts";

const PERIODS: Readonly<Record<PerformancePeriod, string>> = {
  day: "day",
  week: "week",
  month: "month",
  half_year: "6m",
  year: "year",
  all: "max",
};

function gainIn(reply: { return_amount: Amount | null; return_percentage: Amount | null }) {
  return { gain: reply.return_amount, gainPercent: reply.return_percentage };
}

export function bitpandaPortfolio({ name, call, catalogue }: Venue): Portfolio {
  async function fiatIdOf(currency: Asset): Promise<string> {
    const fiat = (await catalogue.current()).byAsset(currency);
    if (fiat?.group === FIAT) return fiat.id;
    throw declined(
      "invalid_asset",
      `${name} does not value a portfolio in ${currency}. Choose one of its currencies.`,
    );
  }

  return {
    currencies: async () =>
      (await catalogue.current()).all.filter(({ group }) => group === FIAT).map(({ asset }) => asset),

    async positions(userId, currency) {
      const { body, unusable } = await call(PORTFOLIO.assets, {
        userId,
        path: { fiatId: await fiatIdOf(currency) },
      });
      if (
        body.data.length > 0 &&
        body.data.every((row) => (row.asset_balance ?? row.fiat_balance) === null)
      ) {
        throw unusable("holdings that have neither an amount nor a value");
      }
      const { byId } = await catalogue.current();
      return body.data.map((row) => {
        const known = byId(row.asset_id);
        return {
          assetId: row.asset_id,
          asset: known?.asset ?? null,
          name: known?.name ?? known?.symbol ?? "An asset that is not in the catalogue",
          group: groupInWords(known?.group ?? null),
          amount: row.asset_balance,
          value: row.fiat_balance,
          ...gainIn(row),
        };
      });
    },

    async groups(userId, currency) {
      const { body } = await call(PORTFOLIO.groups, { userId, path: { fiatId: await fiatIdOf(currency) } });
      return body.data.map(({ group, fiat_balance }) => ({
        group: groupInWords(group),
        value: fiat_balance,
      }));
    },

    async performance(userId, currency, period) {
      const path = { fiatId: await fiatIdOf(currency), period: PERIODS[period] };
      const { body, unusable } = await call(PORTFOLIO.performance, { userId, path });
      const points = body.data.history.flatMap(({ time, fiat_balance: value }) =>
        time === null || value === null ? [] : { at: toInstant(time), value },
      );
      if (points.length === 0 && body.data.history.length > 0)
        throw unusable("a history that has no times or no values");
      return { points: points.sort((a, b) => a.at.localeCompare(b.at)), ...gainIn(body.data) };
    },

    async position(userId, currency, assetId) {
      const { body, unusable } = await call(PORTFOLIO.asset, {
        userId,
        path: { assetId, fiatId: await fiatIdOf(currency) },
      });
      const { data } = body;
      if (Object.values(data).every((figure) => figure === null))
        throw unusable("none of the fields that Bureau expects");
      return {
        amount: data.asset_balance,
        available: data.available_balance,
        staked: data.staked_balance,
        value: data.fiat_balance,
        price: data.asset_price,
        averagePrice: data.average_buy_price,
        invested: data.invested_amount,
        ...gainIn(data),
      };
    },
  };
}
