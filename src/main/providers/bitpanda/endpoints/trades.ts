import { z } from "zod";
import { SECOND_MS } from "../../../../shared/time.ts";
import { amountField, countField, listField, partField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

/** For what only adds words to an order that is done: its report should not wait long for them. */
const EXTRAS_TIMEOUT_MS = 3 * SECOND_MS;

export const warningsField = listField(partField({ message: textField }));
export const validityFields = { offer_validity: countField, expires_at: timeField, time: timeField };

const terms = {
  id: idField,
  type: textField,
  fiat_id: textField,
  asset_id: textField,
  fiat_amount: amountField,
  tax_amount: amountField,
  total_amount: amountField,
  asset_amount: amountField,
  asset_price: amountField,
  time: timeField,
};
export type TradeTerms = z.infer<z.ZodObject<typeof terms>>;

const listed = {
  ...terms,
  offer_id: textField,
  status: textField,
  initiated_by: textField,
  user_id: textField,
  user_pid: textField,
};

export const TRADES = {
  offer: {
    method: "POST",
    path: "/v2/offers",
    user: "required",
    body: ["type", "fiat_id", "asset_id", "amount", "amount_defined_for"],
    reply: one({ ...terms, ...validityFields, warning: warningsField }),
    assumed: "reply",
  },
  accept: {
    method: "PATCH",
    path: "/v3/offers/{Offer-ID}/accept",
    acts: true,
    user: "required",
    query: ["external_transaction_id"],
    // A 202 may hold nothing.
    reply: z
      .object({ data: partField({ ...terms, id: textField, trade_id: textField, warning: warningsField }) })
      .nullable(),
    assumed: "reply",
  },
  offerStatus: {
    method: "GET",
    path: "/v1/offer-status/{Offer-ID}",
    user: "required",
    reply: one({ status: idField, errors: listField(partField({ title: textField })) }),
  },
  search: {
    method: "GET",
    path: "/v2/trades/search",
    query: [
      "start",
      "end",
      "status",
      "initiated_by",
      "asset_symbol",
      "type",
      "id",
      "user_id",
      "page_size",
      "cursor",
    ],
    reply: many(listed),
    assumed: "reply",
  },
  /** Superseded, but the only way from an offer to its trade. */
  ofOffer: {
    method: "GET",
    path: "/v1/trades/search",
    query: ["offer_id"],
    reply: many(listed),
    timeoutMs: EXTRAS_TIMEOUT_MS,
  },
  details: {
    method: "GET",
    path: "/v2/trades/details/{Trade-ID}",
    reply: one({ ...listed, gross_fee: amountField, final_revenue_share: amountField }),
    assumed: "reply",
    timeoutMs: EXTRAS_TIMEOUT_MS,
  },
  tax: {
    method: "GET",
    path: "/v1/tax-withholding/{Offer-ID}",
    user: "required",
    reply: one({ tax_amount: amountField, taxable_amount: amountField, tax_rate: amountField }),
    assumed: "reply",
    timeoutMs: EXTRAS_TIMEOUT_MS,
  },
} as const satisfies Area;
