import { z } from "zod";

/** What an order does. Whatever moves money or assets is one of these, and takes the same path. */
export const orderKindSchema = z.enum(["exchange", "trade", "swap", "limit_order", "payment"]);
export type OrderKind = z.infer<typeof orderKindSchema>;

/** `oneSided` kinds move one amount, which their `send` and `receive` both hold, less any fee. */
export const ORDER_KINDS: Readonly<Record<OrderKind, { label: string; oneSided?: true }>> = {
  exchange: { label: "Exchange" },
  trade: { label: "Trade" },
  swap: { label: "Swap" },
  limit_order: { label: "Limit order" },
  payment: { label: "Payment", oneSided: true },
};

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
]);
export type Instruction = z.infer<typeof instructionSchema>;
