import { z } from "zod";
import { assetSchema } from "../assets.ts";
import { LIMITS } from "../limits.ts";
import { instantSchema } from "../time.ts";
import { call } from "./call.ts";

const ofCustomer = z.object({ customerId: z.string() });
const ofEntry = ofCustomer.extend({ id: z.number().int() });
const label = z.string().trim().min(1, "Give the address a label.").max(LIMITS.referenceCharacters);
const typed = z.string().trim().max(LIMITS.addressCharacters);

const bookEntrySchema = z.object({
  id: z.number(),
  /** Null for one that came from an order and was not named yet. */
  label: z.string().nullable(),
  asset: assetSchema,
  address: z.string(),
  memo: z.string().nullable(),
  /** When a provider last took an order with it. */
  usedAt: instantSchema.nullable(),
});
export type BookEntry = z.infer<typeof bookEntrySchema>;

export const addressBookCalls = {
  "addressBook.list": call("read", ofCustomer, z.object({ entries: z.array(bookEntrySchema) })),
  "addressBook.add": call(
    "work",
    ofCustomer.extend({
      label,
      asset: z.string(),
      address: typed,
      memo: typed.optional(),
      noMemo: z.boolean().default(false),
    }),
    z.object({ entry: bookEntrySchema, warnings: z.array(z.string()) }),
  ),
  "addressBook.rename": call("work", ofEntry.extend({ label }), bookEntrySchema),
  "addressBook.remove": call("work", ofEntry, z.object({})),
};
