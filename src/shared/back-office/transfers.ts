import { z } from "zod";
import { addressVerdictSchema } from "../addresses.ts";
import { assetSchema } from "../assets.ts";
import { LIMITS } from "../limits.ts";
import { amountSchema } from "../money.ts";
import { providerRecordSchema } from "./records.ts";

/** One network on which the provider moves one coin. */
export const coinNetworkSchema = z.object({
  id: z.string(),
  /** The coin on that network: `USDT:TRX`. */
  asset: assetSchema,
  leastWithdrawal: amountSchema.nullable(),
  leastFee: amountSchema.nullable(),
});
export type CoinNetwork = z.infer<typeof coinNetworkSchema>;

export const vaspSchema = z.object({ id: z.string(), name: z.string() });
export type Vasp = z.infer<typeof vaspSchema>;

export const hostingSchema = z.enum(["known_vasp", "unknown_vasp", "self_hosted"]);

const name = z
  .string()
  .trim()
  .max(LIMITS.fieldCharacters, `A name has at most ${LIMITS.fieldCharacters} characters.`);

/** Who keeps an address, and whose it is. Null is what has not been stated. */
export const travelRuleSchema = z.object({
  hosting: hostingSchema.nullable(),
  vaspId: z.string().nullable(),
  hostName: name.nullable(),
  isCustomers: z.boolean().nullable(),
  ownerName: name.nullable(),
});
export type TravelRule = z.infer<typeof travelRuleSchema>;

export const walletSchema = z.object({
  asset: assetSchema,
  address: z.string(),
  memo: z.string().nullable(),
});
export type Wallet = z.infer<typeof walletSchema>;

export const bookEntrySchema = walletSchema.extend({
  id: z.string(),
  asset: assetSchema.nullable(),
  travelRule: travelRuleSchema,
});
export type BookEntry = z.infer<typeof bookEntrySchema>;

const verdict = addressVerdictSchema.omit({ address: true });
export type Verdict = z.infer<typeof verdict>;
/** `provider` is null where Bureau's own check failed, so that the provider was not asked. */
export const validationSchema = z.object({ bureau: verdict, provider: verdict.nullable() });
export type Validation = z.infer<typeof validationSchema>;

export const transferSchema = providerRecordSchema.extend({
  direction: z.enum(["deposit", "withdrawal"]).nullable(),
  fee: amountSchema.nullable(),
  address: z.string().nullable(),
  hash: z.string().nullable(),
  /** Null for what needs no tax declaration. */
  declared: z.boolean().nullable(),
});
export type Transfer = z.infer<typeof transferSchema>;

/** A part of a deposit that was acquired at one time. `price` is for one unit. */
export const lotSchema = z.object({ amount: z.string(), acquiredOn: z.string(), price: z.string() });
export type Lot = z.infer<typeof lotSchema>;
