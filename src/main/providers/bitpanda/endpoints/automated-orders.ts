import type { z } from "zod";
import { amountField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

const order = {
  id: idField,
  type: textField,
  status: textField,
  fail_reason: textField,
  user_id: textField,
  fiat_id: textField,
  asset_id: textField,
  /** The reply to a create calls it `fiat_amount`. */
  amount: amountField,
  fiat_amount: amountField,
  asset_amount: amountField,
  target_price: amountField,
  created_at: timeField,
};
export type AutomatedOrder = z.infer<z.ZodObject<typeof order>>;

export const AUTOMATED_ORDERS = {
  list: {
    method: "GET",
    path: "/v1/orders",
    query: ["date_start", "date_end", "user_id", "cursor", "page_size"],
    reply: many(order),
    assumed: "reply",
  },
  create: {
    method: "POST",
    path: "/v1/orders",
    acts: true,
    user: "required",
    body: ["type", "fiat_id", "asset_id", "amount", "target_price"],
    reply: one(order),
  },
  get: { method: "GET", path: "/v1/orders/{orderID}", user: "required", reply: one(order) },
  cancel: { method: "DELETE", path: "/v1/orders/{orderID}", acts: true, user: "required", reply: "none" },
} as const satisfies Area;
