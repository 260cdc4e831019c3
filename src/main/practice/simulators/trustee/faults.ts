import type { Distortions } from "../faults.ts";
import { codeFrom, practiceAddress } from "../identifiers.ts";
import { payUrlOf, type Reply } from "./replies.ts";

// A reply is signed after it is distorted, so that each fault is the only thing wrong with it.

function without(...fields: string[]): (reply: Reply) => Reply {
  return (reply) => Object.fromEntries(Object.entries(reply).filter(([field]) => !fields.includes(field)));
}

function blanked(reply: Reply): Reply {
  const fields = [
    "payCryptoAddress",
    "payCryptoMemo",
    "payUrl",
    "toPaymentDetails",
    "fromAmount",
    "toAmount",
  ];
  return {
    ...reply,
    ...Object.fromEntries(fields.filter((field) => reply[field]).map((field) => [field, ""])),
  };
}

function otherDeposit(order: Reply): Reply {
  const seed = codeFrom(`deposit/${order.id}`, 16);
  return {
    ...order,
    ...(order.payUrl ? { payUrl: payUrlOf(seed) } : { payCryptoAddress: practiceAddress("other", seed) }),
  };
}

function otherPayout(order: Reply): Reply {
  return { ...order, toPaymentDetails: practiceAddress("other", `payout/${order.id}`) };
}

export const ESTIMATE_FAULTS: Distortions<Reply> = {
  missing_field: without("toAmount"),
  blank_values: blanked,
  another_order: (estimate) => ({
    ...estimate,
    from: estimate.to,
    to: estimate.from,
    fromNetwork: estimate.toNetwork,
    toNetwork: estimate.fromNetwork,
  }),
};

export const CANCEL_FAULTS: Distortions<Reply> = {
  missing_field: without("status"),
  unknown_status: () => ({ status: "VERIFYING" }),
};

const ORDER_FAULTS: Distortions<Reply> = {
  another_order: (order) => ({ ...otherPayout(otherDeposit(order)), id: codeFrom(`other/${order.id}`, 16) }),
  unknown_status: (order) => ({ ...order, status: "VERIFYING" }),
  blank_values: blanked,
  changed_payout_address: otherPayout,
};

export const CREATE_FAULTS: Distortions<Reply> = {
  ...ORDER_FAULTS,
  missing_field: without("id"),
  late_deposit_address: without("payCryptoAddress", "payCryptoMemo", "payUrl"),
};

export const RESTORE_FAULTS: Distortions<Reply> = {
  ...ORDER_FAULTS,
  missing_field: without("status"),
  changed_deposit_address: otherDeposit,
};

export const CHECK_FAULTS: Distortions<Reply> = {
  ...RESTORE_FAULTS,
  status_backwards: (order) => ({ ...without("fromTxHash", "toTxHash")(order), status: "WAITING" }),
};
