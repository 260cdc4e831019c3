import { amountField, figureField, flagField, listField, textField } from "../../reply-fields.ts";
import { type Area, idField, many } from "../endpoint.ts";

const named = { id: idField, symbol: textField, name: textField };
const PAGED = ["page", "page_size"] as const;

/** The figures bear the names by which the page sorts the list. */
export const LISTED_ASSET = {
  ...named,
  group: textField,
  allow_buy: flagField,
  allow_sell: flagField,
  tags: listField(textField),
  display_price: amountField,
  change_24h: figureField,
  change_1w: figureField,
  change_1y: figureField,
  market_cap: amountField,
};

export const CATALOGUE = {
  assets: {
    method: "GET",
    path: "/v2/assets",
    query: [...PAGED, "currency"],
    reply: many(LISTED_ASSET),
    assumed: "reply",
  },
  fiats: { method: "GET", path: "/v2/fiats", reply: many(named), assumed: "reply" },
  /** Superseded, but the only source of the integers that version 1 and the events feed use. */
  numberedAssets: {
    method: "GET",
    path: "/v1/assets",
    query: PAGED,
    reply: many({ ...named, group: textField }),
    assumed: "reply",
  },
  numberedFiats: {
    method: "GET",
    path: "/v1/fiats",
    query: PAGED,
    reply: many({ ...named, balance: figureField }),
    assumed: "reply",
  },
} as const satisfies Area;
