import type { z } from "zod";
import { type Area, idField, many, one } from "../bitpanda/endpoint.ts";
import { amountField, listField, partField, textField, timeField } from "../reply-fields.ts";

/** Taken to be like the `params` of the page's webhook, with a time of creation and the payer's link. */
const transaction = {
  id: idField,
  status: textField,
  fiat: partField({ id: textField, amount: amountField }),
  created_at: timeField,
  credited_at: timeField,
  redirect_url: textField,
  errors: listField(partField({ code: textField, title: textField })),
};
export type Transaction = z.infer<z.ZodObject<typeof transaction>>;

export const PAY = {
  fiats: {
    method: "GET",
    path: "/pay/v1/fiats",
    reply: many({ id: idField, symbol: textField }),
    assumed: "reply",
  },
  create: {
    method: "POST",
    path: "/pay/v1/transactions",
    acts: true,
    body: ["amount", "fiat_id", "full_name", "date_of_birth", "type", "partner_redirect_url"],
    reply: one(transaction),
    assumed: "reply",
  },
  get: { method: "GET", path: "/pay/v1/transactions/{id}", reply: one(transaction), assumed: "reply" },
  list: {
    method: "GET",
    path: "/pay/v1/transactions",
    query: ["cursor", "page_size", "direction", "sort", "status", "fiat_id", "start_time", "end_time"],
    reply: many(transaction),
    assumed: "reply",
  },
} as const satisfies Area;
