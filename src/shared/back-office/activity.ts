import { z } from "zod";
import { assetSchema } from "../assets.ts";
import { amountSchema } from "../money.ts";
import { instantSchema } from "../time.ts";

export const activityCategorySchema = z.enum([
  "trade",
  "transfer",
  "corporate_action",
  "crypto_action",
  "operation",
]);
export type ActivityCategory = z.infer<typeof activityCategorySchema>;

export const ACTIVITY_CATEGORIES: Readonly<Record<ActivityCategory, string>> = {
  trade: "Trades and swaps",
  transfer: "Transfers",
  corporate_action: "Corporate actions",
  crypto_action: "Crypto actions",
  operation: "Rewards and fees",
};

export const activityKindSchema = z.enum([...activityCategorySchema.options, "swap", "other"]);
export type ActivityKind = z.infer<typeof activityKindSchema>;

const quantitySchema = z.object({ asset: assetSchema.nullable(), amount: amountSchema.nullable() });

/** What left the account is negative. Where the provider does not say which way it went, it is not `isSigned`. */
const movementSchema = quantitySchema.extend({ isSigned: z.boolean() });
export type Movement = z.infer<typeof movementSchema>;

const activitySchema = z.object({
  id: z.string(),
  kind: activityKindSchema,
  /** "Buy", "Staking reward". */
  title: z.string(),
  /** In words. Null once it is done. */
  status: z.string().nullable(),
  at: instantSchema.nullable(),
  movements: z.array(movementSchema),
  /** What was paid or paid out in a currency. */
  cash: quantitySchema.nullable(),
  /** Bureau's order, where it is one. */
  orderId: z.string().nullable(),
});
export type Activity = z.infer<typeof activitySchema>;

export const activityPageSchema = z.object({ entries: z.array(activitySchema), next: z.string().nullable() });
export type ActivityPage = z.infer<typeof activityPageSchema>;

export const activityFactSchema = z.union([
  z.object({ label: z.string(), text: z.string() }),
  quantitySchema.extend({ label: z.string() }),
]);
export type ActivityFact = z.infer<typeof activityFactSchema>;
