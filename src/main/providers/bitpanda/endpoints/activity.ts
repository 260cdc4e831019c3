import type { z } from "zod";
import { countField, figureField, partField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

const read = { method: "GET", user: "required", aside: true, assumed: "reply" } as const;

const amounts = {
  asset_id: textField,
  asset_amount: figureField,
  fiat_id: textField,
  fiat_amount: figureField,
};
const entry = {
  ...amounts,
  id: idField,
  type: idField,
  category: textField,
  status: textField,
  direction: textField,
  time: timeField,
  offer_id: textField,
  source_asset_id: textField,
  source_asset_amount: figureField,
  target_asset_id: textField,
  target_asset_amount: figureField,
};
export type TimelineEntry = z.infer<z.ZodObject<typeof entry>>;

const booking = one({
  ...amounts,
  asset_price: figureField,
  tax_amount: figureField,
  description: textField,
});

export const ACTIVITY = {
  timeline: { ...read, path: "/v1/transactions", query: ["category", "size", "cursor"], reply: many(entry) },
  trades: {
    ...read,
    path: "/v2/trades",
    query: ["asset_id", "page", "page_size"],
    reply: many(entry).extend({ meta: partField({ total_count: countField }) }),
  },
  corporateAction: { ...read, path: "/v1/corporate-actions/{id}", reply: booking },
  operation: { ...read, path: "/v1/non-user-initiated-transactions/{id}", reply: booking },
  cryptoAction: { ...read, path: "/v2/crypto-actions/{id}", reply: booking },
} as const satisfies Area;
