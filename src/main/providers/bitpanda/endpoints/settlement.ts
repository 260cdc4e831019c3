import type { z } from "zod";
import { amountField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

const common = { pid: idField, amount: amountField, type: textField, created_at: timeField };
const transaction = { ...common, state: textField, fiat_symbol: textField, payment_reference: textField };
export type Settlement = z.infer<z.ZodObject<typeof transaction>>;

/** The balances come with the catalogue's `numberedFiats`. */
export const SETTLEMENT = {
  deposit: {
    method: "POST",
    path: "/v1/deposit",
    acts: true,
    body: ["fiat_symbol", "reference", "amount", "sepa_type"],
    reply: one(transaction),
  },
  fiatStock: {
    method: "POST",
    path: "/v1/fiat-stock",
    acts: true,
    body: ["reference", "transaction_id", "amount", "currency", "balance_after", "status", "direction"],
    reply: one({ ...common, status: textField, currency: textField, reference: textField }),
  },
  transactions: {
    method: "GET",
    path: "/v1/trades/transactions",
    query: ["date_start", "date_end", "type", "payment_reference", "page", "page_size"],
    reply: many(transaction),
  },
} as const satisfies Area;
