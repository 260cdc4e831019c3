import { z } from "zod";
import { amountSchema } from "../money.ts";
import { providerRecordSchema } from "./records.ts";

export const deskBalanceSchema = z.object({ currency: z.string(), amount: amountSchema.nullable() });
export type DeskBalance = z.infer<typeof deskBalanceSchema>;

/** `type` is in words: "Deposit", "Withdrawal". */
export const settlementRecordSchema = providerRecordSchema.extend({
  type: z.string().nullable(),
  reference: z.string().nullable(),
});
export type SettlementRecord = z.infer<typeof settlementRecordSchema>;
