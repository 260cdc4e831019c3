import { z } from "zod";
import { assetSchema } from "../assets.ts";
import { instantSchema } from "../time.ts";
import { providerRecordSchema } from "./records.ts";

/** Its `asset` and `amount` are what each purchase costs. */
export const savingsPlanSchema = providerRecordSchema.extend({
  buys: assetSchema.nullable(),
  /** In words: "Every Friday". */
  schedule: z.string().nullable(),
  nextAt: instantSchema.nullable(),
});
export type SavingsPlan = z.infer<typeof savingsPlanSchema>;
