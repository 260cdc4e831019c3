import { z } from "zod";
import { assetSchema } from "../assets.ts";
import { amountSchema } from "../money.ts";
import { instantSchema } from "../time.ts";

/** An `operation` is what no customer asked for: a reward, a storage fee, a tax refund. */
export const transactionKindSchema = z.enum(["trade", "swap", "corporate_action", "operation"]);
export type TransactionKind = z.infer<typeof transactionKindSchema>;

export const TRANSACTION_KINDS: Readonly<Record<TransactionKind, string>> = {
  trade: "Trades",
  swap: "Swaps",
  corporate_action: "Corporate actions",
  operation: "Rewards and fees",
};

const legSchema = z.object({ asset: assetSchema.nullable(), amount: amountSchema.nullable() });
export type Leg = z.infer<typeof legSchema>;

const providerTransactionSchema = z.object({
  id: z.string(),
  kind: transactionKindSchema,
  /** "Buy", "Dividend". */
  title: z.string(),
  /** A word more, such as who began it, or a status other than done. */
  remark: z.string().nullable(),
  at: instantSchema.nullable(),
  accountRemoteId: z.string().nullable(),
  /** As the customer sees it. Null where nothing went that way. */
  gave: legSchema.nullable(),
  got: legSchema.nullable(),
});
export type ProviderTransaction = z.infer<typeof providerTransactionSchema>;

const foundTransactionSchema = providerTransactionSchema.extend({
  /** Null for an account that is linked to no customer. */
  customer: z.object({ id: z.string(), name: z.string() }).nullable(),
});
export type FoundTransaction = z.infer<typeof foundTransactionSchema>;

export const findingsSchema = z.object({
  /** Newest first. */
  transactions: z.array(foundTransactionSchema),
  /** False after a failure or a cancel: these are the ones that were read by then. */
  isComplete: z.boolean(),
});
export type Findings = z.infer<typeof findingsSchema>;
