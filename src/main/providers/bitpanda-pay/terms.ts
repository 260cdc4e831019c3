import { z } from "zod";
import { BureauError } from "../../../shared/errors.ts";
import type { Instruction } from "../../../shared/instructions.ts";
import { Decimal, describeMoney, parseAmount } from "../../../shared/money.ts";
import { dayOf } from "../../../shared/period.ts";
import type { Instant } from "../../../shared/time.ts";

export type Payment = Extract<Instruction, { kind: "payment" }>;

export const AMOUNT_RANGE = { minimum: "10", maximum: "10000" } as const;
const EARLIEST_BIRTH_DATE = "1900-01-01";

function checkedAmount(name: string, text: string, asset: string): string {
  const amount = parseAmount(text, asset);
  const { minimum, maximum } = AMOUNT_RANGE;
  if (new Decimal(amount).gte(minimum) && new Decimal(amount).lte(maximum)) return amount;
  const message = `${name} takes payments from ${minimum} to ${describeMoney({ asset, amount: maximum })}.`;
  throw new BureauError(new Decimal(amount).lt(minimum) ? "below_minimum" : "above_maximum", message, {
    field: "amount",
  });
}

function checkedName(text: string): string {
  const words = text.normalize().trim().split(/\s+/);
  const fullName = words.join(" ");
  if (words.filter((word) => /\p{L}/u.test(word)).length >= 2 && !/\p{Cc}/u.test(fullName)) return fullName;
  throw new BureauError(
    "invalid_input",
    "Enter the payer's first and last name, as on their Bitpanda account.",
    { field: "payerName" },
  );
}

function checkedBirthDate(date: string, now: Instant): string {
  const refuse = (message: string) => new BureauError("invalid_input", message, { field: "payerBirthDate" });
  if (!z.iso.date().safeParse(date).success)
    throw refuse("Enter the payer's date of birth as year, month and day, such as 1990-05-10.");
  if (date < EARLIEST_BIRTH_DATE || date >= dayOf(now))
    throw refuse(`${date} cannot be the payer's date of birth. Check the year.`);
  return date;
}

/** All that can be checked with no request. */
export function checkedPayment(name: string, payment: Payment, now: Instant): Payment {
  const currency = payment.currency.trim().toUpperCase();
  if (!/^[A-Z]{3}$/.test(currency)) {
    throw new BureauError("invalid_asset", "Name a currency by its three letters, such as EUR.", {
      field: "currency",
    });
  }
  return {
    kind: "payment",
    currency,
    amount: checkedAmount(name, payment.amount, currency),
    payerName: checkedName(payment.payerName),
    payerBirthDate: checkedBirthDate(payment.payerBirthDate, now),
  };
}
