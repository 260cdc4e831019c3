import { z } from "zod";
import { assetSchema } from "./assets.ts";
import { errorCodeSchema } from "./errors.ts";
import { orderKindSchema } from "./instructions.ts";
import { amountSchema, moneySchema } from "./money.ts";
import { instantSchema } from "./time.ts";

export const rateKindSchema = z.enum(["floating", "fixed"]);
export type RateKind = z.infer<typeof rateKindSchema>;

/** Which of the two amounts the operator named. */
export const sideSchema = z.enum(["send", "receive"]);
export type Side = z.infer<typeof sideSchema>;

/**
 * Already counted in `send` and `receive`. `desk` is the desk's own fee; `revenue_share` is the desk's part of
 * the provider's fee, and so no further cost.
 */
export const feeSchema = moneySchema.extend({
  kind: z.enum(["provider", "network", "desk", "revenue_share"]),
  label: z.string(),
});
export type Fee = z.infer<typeof feeSchema>;

const amountLimitsSchema = z.object({
  asset: assetSchema,
  minimum: amountSchema.nullable(),
  maximum: amountSchema.nullable(),
});
export type AmountLimits = z.infer<typeof amountLimitsSchema>;

/** How a currency is paid, where a provider has more than one way. */
export const payMethodSchema = z.enum(["bank", "card"]);
export type PayMethod = z.infer<typeof payMethodSchema>;

/** The name is kept beside the id, so that an order reads the same after the dossier has changed. */
export const customerRefSchema = z.object({ id: z.string(), name: z.string() });
export type CustomerRef = z.infer<typeof customerRefSchema>;

/** Something more that a provider tells, already in words: "Price", "64,000 EUR". */
export const detailSchema = z.object({ label: z.string(), value: z.string() });
export type Detail = z.infer<typeof detailSchema>;

/** Where the proceeds can go, and so what the operator is asked for. */
const deliverySchema = z.discriminatedUnion("to", [
  z.object({ to: z.literal("address") }),
  /** One of the places that the provider knows, such as the customer's bank accounts. */
  z.object({
    to: z.literal("choice"),
    choices: z.array(z.object({ address: z.string(), label: z.string() })),
  }),
  /** The quote was made for this address. */
  z.object({ to: z.literal("given"), address: z.string(), memo: z.string().nullable() }),
  /** They stay with the provider. `text` says where, in a sentence. */
  z.object({ to: z.literal("account"), text: z.string() }),
]);
export type Delivery = z.infer<typeof deliverySchema>;

export const quoteRequestSchema = z.object({
  from: assetSchema,
  to: assetSchema,
  side: sideSchema,
  amount: amountSchema,
  rate: rateKindSchema,
  customer: customerRefSchema.nullable(),
  pay: payMethodSchema,
  promoCode: z.string().nullable(),
});
export type QuoteRequest = z.infer<typeof quoteRequestSchema>;

export const quoteSchema = z.object({
  id: z.string(),
  connection: z.string(),
  provider: z.string(),
  rate: rateKindSchema,
  expiresAt: instantSchema,
  /** All that leaves, fees included. */
  send: moneySchema,
  /** All that arrives, after every fee. */
  receive: moneySchema,
  fees: z.array(feeSchema),
  limits: amountLimitsSchema.nullable(),
  kind: orderKindSchema,
  customer: customerRefSchema.nullable(),
  /** The provider stands by these amounts until the quote expires. Otherwise they are indicative. */
  firm: z.boolean(),
  /** Why it cannot be placed, for a quote that only shows a price. */
  unplaceable: z.string().nullable(),
  delivery: deliverySchema,
  /** The provider's own, to be read before placing. */
  warnings: z.array(z.string()),
  details: z.array(detailSchema),
});
export type Quote = z.infer<typeof quoteSchema>;

const rankedQuoteSchema = quoteSchema.extend({
  /** `receive` divided by `send`. */
  allInRate: amountSchema,
  /** Null for the best quote. `shortfall` is what less arrives, or what more leaves. */
  behindBest: z.object({ percent: amountSchema, shortfall: moneySchema }).nullable(),
  /** Set when this quote is so far ahead of all others that it may be a mistake or a lure. */
  farAheadPercent: amountSchema.nullable(),
});
export type RankedQuote = z.infer<typeof rankedQuoteSchema>;

const declinedSchema = z.object({
  connection: z.string(),
  code: errorCodeSchema,
  message: z.string(),
});
export type Declined = z.infer<typeof declinedSchema>;

export const comparisonSchema = z.object({
  id: z.string(),
  request: quoteRequestSchema,
  askedAt: instantSchema,
  /** Best first. */
  quotes: z.array(rankedQuoteSchema),
  declined: z.array(declinedSchema),
  /** Connections that have not answered yet. */
  waitingFor: z.array(z.string()),
});
export type Comparison = z.infer<typeof comparisonSchema>;

export const offeredAssetSchema = z.object({
  asset: assetSchema,
  /** The provider's name for it, such as "Tether". */
  name: z.string().nullable(),
  /** The desk can pay it in. */
  canSend: z.boolean(),
  /** The provider can pay it out. */
  canReceive: z.boolean(),
  /** What the provider calls a payout's memo, where it takes one. */
  memoName: z.string().nullable(),
});
export type OfferedAsset = z.infer<typeof offeredAssetSchema>;
