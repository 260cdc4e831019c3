import { figureField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many } from "../endpoint.ts";

const query = ["date_start", "date_end", "user_id", "page", "page_size"] as const;
const booking = {
  id: idField,
  user_id: textField,
  type: textField,
  asset_id: textField,
  asset_amount: figureField,
  fiat_id: textField,
  fiat_amount: figureField,
  credited_at: timeField,
};

/** The searches of trades and swaps are declared with those. */
export const SEARCH = {
  corporateActions: {
    method: "GET",
    path: "/v1/trades/corporate-actions/search",
    aside: true,
    query,
    reply: many({ ...booking, action: textField, defined_for: textField }),
  },
  operations: {
    method: "GET",
    path: "/v2/non-user-initiated-transactions",
    aside: true,
    query,
    reply: many({ ...booking, direction: textField }),
    assumed: "reply",
  },
} as const satisfies Area;
