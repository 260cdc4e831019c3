import { z } from "zod";
import { assetSchema } from "./assets.ts";
import { amountSchema, moneySchema } from "./money.ts";
import { orderStatusSchema } from "./orders.ts";
import { periodSchema } from "./period.ts";

const count = z.number();

/** `transferred` is of one-sided kinds, whose one amount would otherwise count as both sent and received. */
const volumeSchema = z.object({
  asset: assetSchema,
  orders: count,
  sent: amountSchema,
  received: amountSchema,
  transferred: amountSchema,
});
export type Volume = z.infer<typeof volumeSchema>;

/** Every sum is of one asset, and of orders that completed with real money. Providers go by their names. */
export const periodReportSchema = z.object({
  period: periodSchema,
  orders: count,
  /** Those that count in the sums. */
  settled: count,
  /** Practice orders that were imported into a live workspace. No other figure counts them. */
  practiceLeftOut: count,
  volumeByAsset: z.array(volumeSchema),
  volumeByDay: z.array(volumeSchema.extend({ day: z.string() })),
  volumeByProvider: z.array(volumeSchema.extend({ provider: z.string() })),
  fees: z.array(
    z.object({
      asset: assetSchema,
      provider: z.string(),
      providerFees: amountSchema,
      networkFees: amountSchema,
      deskFees: amountSchema,
      revenueShare: amountSchema,
    }),
  ),
  feesByAsset: z.array(z.object({ asset: assetSchema, paid: amountSchema, revenue: amountSchema })),
  quotedAgainstReceived: z.array(
    z.object({
      asset: assetSchema,
      provider: z.string(),
      orders: count,
      /** Orders whose deposit was not the quoted one, which explains a difference. */
      otherAmountSent: count,
      quoted: amountSchema,
      received: amountSchema,
      difference: amountSchema,
      percent: amountSchema.nullable(),
    }),
  ),
  providers: z.array(
    z.object({
      provider: z.string(),
      completed: count,
      failed: count,
      /** Expired or cancelled before anything was paid. */
      unpaid: count,
      open: count,
      failurePercent: amountSchema.nullable(),
      medianMs: z.number().nullable(),
      ninetiethPercentileMs: z.number().nullable(),
    }),
  ),
  choicesByOperator: z.array(z.object({ operator: z.string(), compared: count, passedOver: count })),
  shortfalls: z.array(z.object({ asset: assetSchema, orders: count, amount: amountSchema })),
  /** The newest of the orders whose best quote was not taken, up to a limit. */
  passedOver: z.array(
    z.object({
      id: z.string(),
      day: z.string(),
      status: orderStatusSchema,
      operator: z.string(),
      taken: z.string(),
      best: z.string(),
      percent: amountSchema,
      shortfall: moneySchema,
    }),
  ),
});
export type PeriodReport = z.infer<typeof periodReportSchema>;
