import { z } from "zod";
import { amountField, partField, textField, timeField, wordField } from "../../reply-fields.ts";
import { bankAccountSchema } from "../bank-accounts.ts";
import type { Success } from "../calls.ts";
import { integerIdField } from "../reply-fields.ts";

const plainDetailsSchema = partField({
  account: textField,
  accountSignature: textField,
  memo: textField,
  transaction: textField,
  refundAccount: textField,
  refundAccountSignature: textField,
  redirectUrl: textField,
  referenceText: textField,
});

const transferField = partField({
  medium: textField,
  currency: wordField,
  sendAmount: amountField,
  receiveAmount: amountField,
  mediumReceiveAccountId: integerIdField,
  // `account` is an address on a blockchain, and an object at a bank.
  details: z
    .unknown()
    .optional()
    .transform((details) => ({
      ...plainDetailsSchema.parse(details),
      bankAccount: bankAccountSchema.parse(details),
    })),
});
export type Transfer = z.infer<typeof transferField>;

const tradeSchema = partField({
  id: integerIdField,
  state: textField,
  traderEmail: textField,
  inCurrency: wordField,
  outCurrency: wordField,
  inAmount: amountField,
  outAmount: amountField,
  outAmountExpected: amountField,
  transferIn: transferField,
  transferOut: transferField,
  partnerContext: partField({ orderId: textField }),
  quoteExpireTime: timeField,
  createTime: timeField,
});
export type Trade = z.infer<typeof tradeSchema> & { id: string };

export function readTrade({ data, unusable }: Success): Trade {
  const { id, ...trade } = tradeSchema.parse(data);
  if (id === null) throw unusable("a trade that has no id");
  if (trade.state === null) throw unusable("a trade that has no state");
  return { ...trade, id };
}
