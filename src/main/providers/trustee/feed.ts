import { z } from "zod";
import { amountSchema } from "../../../shared/money.ts";
import { rateKindSchema } from "../../../shared/quotes.ts";
import { endSchema } from "./codes.ts";

const feedFeeSchema = z.object({ amount: amountSchema, isPercent: z.boolean() });
export type FeedFee = z.infer<typeof feedFeeSchema>;

const waySchema = z.object({
  from: endSchema,
  to: endSchema,
  /** `in` of the one asset buys `out` of the other. */
  in: amountSchema,
  out: amountSchema,
  fromFees: z.array(feedFeeSchema),
  toFees: z.array(feedFeeSchema),
  /** Of the asset sent. */
  minimum: amountSchema.nullable(),
  maximum: amountSchema.nullable(),
  /** Null where the feed does not say. */
  rate: rateKindSchema.nullable(),
});
export type Way = z.infer<typeof waySchema>;

export const feedSchema = z.object({ ways: z.array(waySchema), skipped: z.number() });
export type Feed = z.infer<typeof feedSchema>;
