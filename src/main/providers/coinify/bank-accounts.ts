import type { z } from "zod";
import type { Fact } from "../../../shared/customers/onboarding.ts";
import { detailsOf } from "../provider-text.ts";
import { partField, textField, wordField } from "../reply-fields.ts";
import type { Priority } from "../wire.ts";
import { type Call, ifNotFound, listOf } from "./calls.ts";
import { integerIdField } from "./reply-fields.ts";

const postalField = partField({
  street: textField,
  zipcode: textField,
  city: textField,
  state: textField,
  country: textField,
}).transform((address) => Object.values(address).filter(Boolean).join(", ") || null);

/** The same three objects describe Coinify's own account in a trade, and a trader's. */
export const bankAccountSchema = partField({
  id: integerIdField,
  account: partField({
    currency: wordField,
    bic: textField,
    number: wordField.transform((number) => number?.replace(/\s/g, "") ?? null),
    domesticAccountNumber: textField,
    regNo: textField,
    routingCode: textField,
    sortCode: textField,
    bsb: textField,
  }),
  bank: partField({ name: textField, address: postalField }),
  holder: partField({ name: textField, address: postalField }),
});
export type BankAccount = z.infer<typeof bankAccountSchema>;
export type TraderBankAccount = BankAccount & { id: string; number: string };

export function numberOf({ account }: BankAccount): string | null {
  return account.number ?? account.domesticAccountNumber;
}

/** All but the number, the BIC and the names. */
export function furtherBankFacts({ account, bank, holder }: BankAccount): Fact[] {
  return detailsOf({
    "Account currency": account.currency,
    "Domestic account number": account.domesticAccountNumber,
    "Registration number": account.regNo,
    "Routing code": account.routingCode,
    "Sort code": account.sortCode,
    BSB: account.bsb,
    "Holder's address": holder.address,
    "Bank's address": bank.address,
  });
}

export async function listBankAccounts(call: Call, priority?: Priority): Promise<TraderBankAccount[]> {
  const listed = await call("bank accounts", { priority }, listOf(bankAccountSchema)).catch(ifNotFound([]));
  return listed.flatMap((each) => {
    const number = numberOf(each);
    return each.id !== null && number !== null ? [{ ...each, id: each.id, number }] : [];
  });
}
