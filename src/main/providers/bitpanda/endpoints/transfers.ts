import { z } from "zod";
import { amountField, figureField, flagField, partField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

const TRAVEL_RULE = ["host_type", "host_name", "host_id", "user_owned", "owner_legal_name"] as const;

const address = {
  id: idField,
  asset_id: textField,
  coin_network_id: textField,
  address: idField,
  destination_tag: textField,
  host_type: textField,
  host_name: textField,
  host_id: textField,
  user_owned: flagField,
  owner_legal_name: textField,
};
export type ExternalAddress = z.infer<z.ZodObject<typeof address>>;

/** The fields of an offer, and beside them those of the event about a transfer. */
const transfer = {
  id: idField,
  transaction_type: textField,
  transaction_status: textField,
  external_address_id: textField,
  asset_id: textField,
  coin_network_id: textField,
  asset_amount: amountField,
  asset_fee: figureField,
  address: textField,
  destination_tag: textField,
  transaction_hash: textField,
  tax_declaration_status: textField,
  created_at: timeField,
};
export type CryptoTransfer = z.infer<z.ZodObject<typeof transfer>>;

const vasps = z.array(partField({ id: textField, name: textField }));
const forUser = { user: "required", assumed: "reply" } as const;

export const TRANSFERS = {
  addresses: {
    ...forUser,
    method: "GET",
    path: "/v1/crypto-transfers/addresses",
    query: ["id"],
    reply: many(address),
  },
  depositAddress: {
    ...forUser,
    method: "POST",
    path: "/v1/crypto-transfers/addresses",
    body: ["coin_network_id"],
    reply: one({ address: idField, destination_tag: textField, coin_network_id: textField }),
  },
  addAddress: {
    ...forUser,
    method: "POST",
    path: "/v1/crypto-transfers/addresses/withdrawals",
    acts: true,
    body: ["coin_network_id", "address", "destination_tag", ...TRAVEL_RULE],
    reply: one({ id: idField }),
  },
  changeAddress: {
    ...forUser,
    method: "PATCH",
    path: "/v1/crypto-transfers/addresses/{id}",
    acts: true,
    body: TRAVEL_RULE,
    reply: one({ id: idField }),
  },
  vasps: {
    ...forUser,
    method: "GET",
    path: "/v1/crypto-transfers/vasps",
    // The page types `data` as an object, though it holds a list.
    reply: z.object({
      data: z.union([vasps, z.object({ vasps })]),
    }),
  },
  validate: {
    ...forUser,
    method: "POST",
    path: "/v1/crypto-transfers/addresses/validate",
    body: ["address", "coin_network_id", "destination_tag", "destination_tag_type"],
    reply: one({ is_valid: flagField, valid: flagField }),
  },
  list: {
    ...forUser,
    method: "GET",
    path: "/v1/crypto-transfers/transactions",
    query: ["id", "size", "cursor"],
    reply: many(transfer),
  },
  declare: {
    method: "PATCH",
    path: "/v1/crypto-transfers/transactions/{transaction-ID}",
    acts: true,
    user: "required",
    body: [
      "currency_code",
      "declarations.asset_amount",
      "declarations.acquisition_date",
      "declarations.acquisition_price",
    ],
    reply: "none",
    assumed: "body",
  },
  offer: {
    method: "POST",
    path: "/v1/crypto-transfers/withdrawals",
    user: "required",
    headers: ["Idempotency-Key"],
    body: ["asset_amount", "external_address_id"],
    reply: one(transfer),
  },
  confirm: {
    ...forUser,
    method: "PATCH",
    path: "/v1/crypto-transfers/withdrawals/{withdrawal-id}",
    acts: true,
    reply: one(transfer),
  },
} as const satisfies Area;
