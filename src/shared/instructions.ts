import { z } from "zod";
import { LIMITS } from "./limits.ts";
import { scheduleSchema } from "./schedules.ts";

/** What an order does. Whatever moves money or assets is one of these, and takes the same path. */
export const orderKindSchema = z.enum([
  "exchange",
  "trade",
  "swap",
  "limit_order",
  "payment",
  "withdrawal",
  "stake",
  "unstake",
  "savings_plan",
  "savings_confirmation",
  "settlement_deposit",
  "fiat_stock",
]);
export type OrderKind = z.infer<typeof orderKindSchema>;

interface KindFacts {
  label: string;
  /** It moves one amount, which its `send` and `receive` both hold, less any fee. */
  oneSided?: true;
  /** The labels of the details in which two orders for the same amount can differ. */
  toldApartBy?: readonly string[];
}

export const ORDER_KINDS: Readonly<Record<OrderKind, KindFacts>> = {
  exchange: { label: "Exchange" },
  trade: { label: "Trade" },
  swap: { label: "Swap" },
  limit_order: { label: "Limit order" },
  payment: { label: "Payment", oneSided: true },
  withdrawal: { label: "Withdrawal", oneSided: true },
  stake: { label: "Stake", oneSided: true },
  unstake: { label: "Unstake", oneSided: true },
  savings_plan: { label: "Savings plan", oneSided: true, toldApartBy: ["Buys", "Schedule"] },
  savings_confirmation: { label: "Savings confirmation", oneSided: true },
  settlement_deposit: { label: "Settlement deposit", oneSided: true, toldApartBy: ["Payment reference"] },
  fiat_stock: { label: "Fiat stock", oneSided: true, toldApartBy: ["Payment reference", "Desk's balance"] },
};

const shortText = z.string().trim().max(LIMITS.referenceCharacters);

/** An order that one named provider is asked for, with no comparison. Assets and amounts are as typed. */
export const instructionSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("limit_order"),
    from: z.string(),
    to: z.string(),
    /** In `from`. */
    amount: z.string(),
    /** For one unit of the asset that is bought or sold, in the currency. */
    targetPrice: z.string(),
  }),
  z.object({
    kind: z.literal("payment"),
    currency: z.string(),
    amount: z.string(),
    payerName: z.string().trim().max(200),
    /** YYYY-MM-DD. */
    payerBirthDate: z.string().trim().max(10),
  }),
  /** To an entry of the customer's address book. The fee comes out of `amount`. */
  z.object({ kind: z.literal("withdrawal"), addressId: shortText, amount: z.string() }),
  z.object({ kind: z.enum(["stake", "unstake"]), asset: z.string(), amount: z.string() }),
  scheduleSchema.extend({
    kind: z.literal("savings_plan"),
    asset: z.string(),
    currency: z.string(),
    /** Of each purchase, in the currency. */
    amount: z.string(),
  }),
  /** Both ids come from the provider's notice. */
  z.object({ kind: z.literal("savings_confirmation"), planId: shortText, transactionId: shortText }),
  z.object({
    kind: z.literal("settlement_deposit"),
    currency: z.string(),
    amount: z.string(),
    /** Left blank, one is made. */
    paymentReference: shortText.default(""),
    sepa: z.enum(["classic", "instant"]).optional(),
    /** The `reference` of the request to top up that this answers. */
    request: shortText.optional(),
  }),
  z.object({
    kind: z.literal("fiat_stock"),
    /** What the bank transfer was for: a trade, by its `providerOrderId`, or a tax refund, by its own id. */
    settles: z.union([z.object({ trade: shortText }), z.object({ taxRefund: shortText })]),
    direction: z.enum(["debit", "credit", "refund"]),
    currency: z.string(),
    amount: z.string(),
    /** Of the bank account. It may be left blank. */
    balanceAfter: z.string().default(""),
  }),
]);
export type Instruction = z.infer<typeof instructionSchema>;
