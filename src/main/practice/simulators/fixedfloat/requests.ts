import { z } from "zod";
import { numeric } from "../request-body.ts";
import { CURRENCIES, type Currency } from "./currencies.ts";

const MOST_AFFTAX_PERCENT = 50;

const currency = z
  .string()
  .transform((code) => CURRENCIES.find((listed) => listed.code === code))
  .pipe(z.custom<Currency>(Boolean));

export const priceRequest = z
  .object({
    type: z.enum(["fixed", "float"]),
    fromCcy: currency,
    toCcy: currency,
    direction: z.enum(["from", "to"]),
    amount: numeric.refine((amount) => amount.gt(0)),
    ccies: z.boolean().nullish(),
    refcode: z.string().nullish(),
    afftax: numeric.refine((percent) => percent.lte(MOST_AFFTAX_PERCENT)).nullish(),
  })
  .refine(({ fromCcy, toCcy }) => fromCcy !== toCcy, { path: ["toCcy"] });

export const createRequest = priceRequest.safeExtend({
  toAddress: z.string().min(1),
  tag: z.string().nullish(),
});

export const orderRequest = z.object({ id: z.string(), token: z.string() });

export const emergencyRequest = z
  .object({
    choice: z.enum(["EXCHANGE", "REFUND"]),
    address: z.string().nullish(),
    tag: z.string().nullish(),
  })
  .refine(({ choice, address }) => choice === "EXCHANGE" || address, { path: ["address"] });

export const emailRequest = z.object({ email: z.email() });
