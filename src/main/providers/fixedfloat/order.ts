import type { z } from "zod";
import {
  amountField,
  countField,
  epochMsField,
  flagField,
  listField,
  partField,
  textField,
  wordField,
} from "../reply-fields.ts";
import { NAMING } from "./currencies.ts";

const legField = partField({
  ...NAMING,
  amount: amountField,
  address: textField,
  tag: textField,
  reqConfirmations: countField,
  tx: partField({
    id: textField,
    amount: amountField,
    fee: amountField,
    ccyfee: textField,
    confirmations: countField,
  }),
});

/** The `data` of `create` and `order`. */
export const orderSchema = partField({
  id: textField,
  token: textField,
  type: wordField,
  email: textField,
  status: textField,
  time: partField({ reg: epochMsField, expiration: epochMsField, left: countField }),
  from: legField,
  to: legField,
  back: legField,
  emergency: partField({ status: listField(wordField), choice: wordField, repeat: flagField }),
});
export type WireOrder = z.infer<typeof orderSchema>;
export type Leg = WireOrder["from"];
