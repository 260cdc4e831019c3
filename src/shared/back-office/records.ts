import { z } from "zod";
import { assetSchema } from "../assets.ts";
import { amountSchema } from "../money.ts";
import { orderStatusSchema } from "../orders.ts";
import { instantSchema } from "../time.ts";

/** What a transfer, a savings plan, a staking action and a settlement share. What the provider left out is null. */
export const providerRecordSchema = z.object({
  id: z.string(),
  at: instantSchema.nullable(),
  asset: assetSchema.nullable(),
  amount: amountSchema.nullable(),
  /** Null for a word that Bureau does not know. */
  status: orderStatusSchema.nullable(),
  providerStatus: z.string().nullable(),
});
export type ProviderRecord = z.infer<typeof providerRecordSchema>;

/** `orderId` is the desk's order that a record stands for. Null for one that was made elsewhere. */
export const ofOrder = { orderId: z.string().nullable() };
export type OfOrder<Row> = Row & { orderId: string | null };
