import { z } from "zod";
import { amountField, figureField, listField, partField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";
import { LISTED_ASSET } from "./catalogue.ts";

const range = { high_52w: amountField, low_52w: amountField, volatility: figureField };
const coin = {
  ...range,
  market_cap: amountField,
  volume_24h: figureField,
  circulating_supply: amountField,
  max_supply: amountField,
};
/** The two minimums bear the names that the vendor's release notes give them. */
const networks = listField(
  partField({
    coin_network_id: textField,
    name: textField,
    min_withdrawal_fee: figureField,
    min_withdrawal_threshold: amountField,
  }),
);
const share = {
  ...range,
  isin: textField,
  sector: textField,
  market_cap: amountField,
  dividend_yield: figureField,
  pe_ratio: figureField,
};
const fund = {
  ...range,
  isin: textField,
  issuer: textField,
  fund_size: amountField,
  expense_ratio: figureField,
};
const sustainability = {
  consensus_mechanism: textField,
  energy_consumption: figureField,
  energy_intensity: figureField,
  renewable_energy_consumption: figureField,
  ghg_emissions: figureField,
};
export type FactName = keyof (typeof coin & typeof share & typeof fund & typeof sustainability);

/** Its figures are no part of an order, so a failure here is no outage. */
const READ = { method: "GET", aside: true, assumed: "reply" } as const;

function detailsOf<const Group extends string, Shape extends z.ZodRawShape>(group: Group, shape: Shape) {
  return {
    ...READ,
    path: `/v2/asset-groups/${group}/assets/{id}`,
    query: ["currency"],
    reply: one(shape),
  } as const;
}

/** By Bitpanda's name for the group. The other groups have no details. */
export const GROUP_DETAILS = {
  coin: detailsOf("coin", { ...coin, networks }),
  token: detailsOf("token", { ...coin, networks }),
  metal: detailsOf("metal", range),
  index: detailsOf("index", range),
  stock: detailsOf("stock", share),
  equity_stock: detailsOf("equity_stock", share),
  etf: detailsOf("etf", fund),
  equity_etf: detailsOf("equity_etf", fund),
  etc: detailsOf("etc", fund),
  equity_etc: detailsOf("equity_etc", fund),
} as const satisfies Area;

const rate = z.object({ exchange_rate: amountField });

export const MARKETS = {
  asset: { ...READ, path: "/v2/assets/{id}", query: ["currency"], reply: one(LISTED_ASSET) },
  tags: { ...READ, path: "/v1/tags", reply: many({ type: idField, tags: listField(textField) }) },
  information: {
    ...READ,
    path: "/v2/assets/{id}/info",
    headers: ["Accept-Language"],
    reply: many({ description: textField, maintenance_reason: textField }),
  },
  history: {
    ...READ,
    path: "/v2/assets/{id}/fiats/{currency}/history/{period}",
    reply: many({ time: timeField, price: amountField }),
  },
  allocations: {
    ...READ,
    path: "/v1/assets/{id}/allocations",
    reply: many({ asset_symbol: idField, asset_name: textField, percentage: figureField }),
  },
  sustainability: {
    ...READ,
    path: "/v2/assets/{id}/esg",
    headers: ["Accept-Language"],
    reply: one(sustainability),
  },
  price: {
    ...READ,
    path: "/v2/prices",
    user: "required",
    query: ["asset_id", "fiat_id", "type"],
    reply: one({ price: amountField }),
  },
  exchangeRate: {
    method: "GET",
    path: "/v1/exchange-rate/{sourceAssetId}/{targetAssetId}",
    aside: true,
    reply: rate,
  },
  swapRate: {
    method: "GET",
    path: "/v1/exchange/{sourceAssetId}/{targetAssetId}",
    aside: true,
    query: ["source_asset_amount"],
    reply: rate,
  },
} as const satisfies Area;
