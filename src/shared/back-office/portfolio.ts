import { z } from "zod";
import { assetSchema } from "../assets.ts";
import { amountSchema } from "../money.ts";
import { instantSchema } from "../time.ts";

/** Null where the provider gave none. Values, prices and gains are in the currency that was asked for. */
const figure = amountSchema.nullable();
const gain = { gain: figure, gainPercent: figure };

export const positionSchema = z.object({
  /** The provider's id of the asset. */
  assetId: z.string(),
  /** Null for one that is no longer in the catalogue. */
  asset: assetSchema.nullable(),
  name: z.string(),
  group: z.string(),
  /** What is staked is included. */
  amount: figure,
  value: figure,
  ...gain,
});
export type Position = z.infer<typeof positionSchema>;

const groupValueSchema = z.object({ group: z.string(), value: figure });
export type GroupValue = z.infer<typeof groupValueSchema>;

export const compositionSchema = z.object({
  /** Null unless every group has a value. */
  total: figure,
  groups: z.array(groupValueSchema.extend({ percent: figure })),
});
export type Composition = z.infer<typeof compositionSchema>;

export const performancePeriodSchema = z.enum(["day", "week", "month", "half_year", "year", "all"]);
export type PerformancePeriod = z.infer<typeof performancePeriodSchema>;

export const performanceSchema = z.object({
  /** Oldest first. */
  points: z.array(z.object({ at: instantSchema, value: amountSchema })),
  ...gain,
});
export type Performance = z.infer<typeof performanceSchema>;

export const positionDetailSchema = z.object({
  amount: figure,
  available: figure,
  staked: figure,
  value: figure,
  price: figure,
  averagePrice: figure,
  invested: figure,
  ...gain,
});
export type PositionDetail = z.infer<typeof positionDetailSchema>;
