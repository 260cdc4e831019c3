import type { Distortions } from "../faults.ts";
import { codeFrom, practiceAddress } from "../identifiers.ts";
import { NO_TRANSACTION, type OrderReply, type PriceReply } from "./replies.ts";

// FixedFloat signs no reply, so neither signature fault is here.

const BLANKS = { address: "", addressMix: "", tag: "", amount: "" };

function withAddress<Leg>(leg: Leg, address: string): Leg {
  return { ...leg, address, addressMix: address };
}

const strangeAddress = (seed: string) => practiceAddress("other", seed);

/** For replies whose whole content is their `data`. */
export const DATA_FAULTS: Distortions<unknown> = { missing_field: () => undefined };

export const PRICE_FAULTS: Distortions<PriceReply> = {
  missing_field: (price) => ({ ...price, to: { ...price.to, amount: undefined } }),
  another_order: (price) => ({ ...price, from: price.to, to: price.from }),
  blank_values: (price) => ({
    ...price,
    from: { ...price.from, amount: "" },
    to: { ...price.to, amount: "" },
  }),
};

const ORDER_FAULTS: Distortions<OrderReply> = {
  another_order: (order) => ({
    ...order,
    id: codeFrom(order.id, 6),
    token: codeFrom(order.id, 40),
    from: withAddress(order.from, strangeAddress(`from/${order.id}`)),
    to: withAddress(order.to, strangeAddress(`to/${order.id}`)),
  }),
  unknown_status: (order) => ({ ...order, status: "VERIFYING" }),
  blank_values: (order) => ({ ...order, from: { ...order.from, ...BLANKS }, to: { ...order.to, ...BLANKS } }),
  changed_payout_address: (order) => ({ ...order, to: withAddress(order.to, strangeAddress(order.id)) }),
};

export const CREATE_FAULTS: Distortions<OrderReply> = {
  ...ORDER_FAULTS,
  missing_field: (order) => ({ ...order, token: undefined }),
  late_deposit_address: (order) => ({
    ...order,
    from: { ...order.from, address: null, addressMix: null, tag: null },
  }),
};

export const POLL_FAULTS: Distortions<OrderReply> = {
  ...ORDER_FAULTS,
  missing_field: (order) => ({ ...order, status: undefined }),
  status_backwards: (order) => ({
    ...order,
    status: "NEW",
    from: { ...order.from, tx: NO_TRANSACTION },
    to: { ...order.to, tx: NO_TRANSACTION },
  }),
  changed_deposit_address: (order) => ({ ...order, from: withAddress(order.from, strangeAddress(order.id)) }),
};
