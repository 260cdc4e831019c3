import { z } from "zod";
import { amountField, countField, partField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";
import { validityFields, warningsField } from "./trades.ts";

const terms = {
  id: idField,
  source_asset_id: textField,
  target_asset_id: textField,
  source_asset_amount: amountField,
  target_asset_amount: amountField,
  tax_amount: amountField,
  fee_percentage: amountField,
  time: timeField,
};
export type SwapTerms = z.infer<z.ZodObject<typeof terms>>;

const executed = { ...terms, swap_offer_id: textField, status: textField, user_id: textField };
export type ExecutedSwap = z.infer<z.ZodObject<typeof executed>>;

export const SWAPS = {
  offer: {
    method: "POST",
    path: "/v2/swaps",
    user: "required",
    body: ["source_asset_id", "target_asset_id", "amount", "amount_defined_for"],
    reply: one({ ...terms, ...validityFields, swap_offer_validity: countField, warning: warningsField }),
    assumed: "reply",
  },
  accept: {
    method: "PATCH",
    path: "/v2/swaps/{Swap-Offer-Id}/accept",
    acts: true,
    user: "required",
    query: ["external_swap_id"],
    // A 202 may hold nothing.
    reply: z.object({ data: partField({ ...terms, id: textField }) }).nullable(),
    assumed: "reply",
  },
  details: { method: "GET", path: "/v2/swap/{Swap-Offer-Id}", reply: one(executed), assumed: "reply" },
  search: {
    method: "GET",
    path: "/v2/swaps/search",
    query: ["date_start", "date_end", "swap_trade_id", "user_id", "page", "page_size"],
    reply: many(executed),
    assumed: "reply",
  },
} as const satisfies Area;
