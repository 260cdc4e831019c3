import { z } from "zod";
import { Decimal } from "../../../../shared/money.ts";
import { jsonNumber } from "../request-body.ts";

const amount = jsonNumber.refine((value) => value.gt(0));
const text = z.string().nullish();
const fraction = jsonNumber
  .refine((value) => value.lt(1))
  .nullish()
  .transform((value) => value ?? new Decimal(0));

export const estimateRequest = z.object({
  from: z.string(),
  to: z.string(),
  fromNetwork: text,
  toNetwork: text,
  fromAmount: amount.nullish(),
  toAmount: amount.nullish(),
  extraFromFee: fraction,
  extraToFee: fraction,
  rateType: z.enum(["FLOATING", "FIXED"]).default("FLOATING"),
});
export type EstimateRequest = z.infer<typeof estimateRequest>;

export const createRequest = estimateRequest.extend({
  fromAmount: amount,
  toAmount: amount,
  toPaymentDetails: z.string().min(1),
  fromPaymentDetails: text,
  toMemo: text,
  userId: text,
  redirectUrl: text,
  rateId: text,
});

export const orderRequest = z.object({ id: z.string() });
