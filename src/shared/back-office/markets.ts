import { z } from "zod";
import { assetSchema } from "../assets.ts";
import { amountSchema } from "../money.ts";
import { instantSchema } from "../time.ts";

const figure = amountSchema.nullable();

/** Prices are in the currency that was asked for, and changes in percent. */
const marketAssetSchema = z.object({
  /** The provider's. */
  id: z.string(),
  symbol: z.string(),
  name: z.string().nullable(),
  /** In words, as are the tags. */
  group: z.string(),
  tags: z.array(z.string()),
  price: figure,
  dayChange: figure,
  weekChange: figure,
  yearChange: figure,
  marketCap: figure,
  canBuy: z.boolean(),
  canSell: z.boolean(),
});
export type MarketAsset = z.infer<typeof marketAssetSchema>;

export const marketCatalogueSchema = z.object({
  currency: assetSchema,
  /** Those that prices can be had in. */
  currencies: z.array(assetSchema),
  assets: z.array(marketAssetSchema),
});
export type MarketCatalogue = z.infer<typeof marketCatalogueSchema>;

export const tagGroupSchema = z.object({ title: z.string(), tags: z.array(z.string()) });
export type TagGroup = z.infer<typeof tagGroupSchema>;

export const assetSummarySchema = marketAssetSchema.extend({ asset: assetSchema, isIndex: z.boolean() });
export type AssetSummary = z.infer<typeof assetSummarySchema>;

export const historyPeriodSchema = z.enum(["day", "week", "month", "half_year", "year", "five_years"]);
export type HistoryPeriod = z.infer<typeof historyPeriodSchema>;

export const pricePointSchema = z.object({ at: instantSchema, price: amountSchema });
export type PricePoint = z.infer<typeof pricePointSchema>;

export const assetFactSchema = z.object({
  label: z.string(),
  kind: z.enum(["text", "number", "money", "percent"]),
  /** An amount, unless it is text. */
  value: z.string().nullable(),
});
export type AssetFact = z.infer<typeof assetFactSchema>;

export const assetInformationSchema = z.object({
  description: z.string().nullable(),
  /** Why it cannot be traded for now. */
  maintenance: z.string().nullable(),
});
export type AssetInformation = z.infer<typeof assetInformationSchema>;

export const allocationSchema = z.object({
  symbol: z.string(),
  name: z.string().nullable(),
  percent: figure,
});
export type Allocation = z.infer<typeof allocationSchema>;

/** Of one unit, with the provider's fees. */
export const customerPricesSchema = z.object({ buy: figure, sell: figure });
export type CustomerPrices = z.infer<typeof customerPricesSchema>;
