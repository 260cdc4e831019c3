import { assetFacts } from "./assets.ts";
import { Decimal, type Money } from "./money.ts";
import type { BankDetails } from "./orders.ts";

// The bounds of the European Payments Council's guideline EPC069-12.
const IBAN = /^[A-Z]{2}\d{2}[A-Z0-9]{11,30}$/;
const BIC = /^[A-Z0-9]{8}([A-Z0-9]{3})?$/;
const MOST_EUROS = "999999999.99";
const NAME_CHARACTERS = 70;
const REFERENCE_CHARACTERS = 140;
const MOST_BYTES = 331;

/** A field is a line, so a break in one would let its text stand in for the account or the amount. */
const BREAKS = /[\p{Cc}\p{Zl}\p{Zp}]+/gu;

function compact(text: string | null): string {
  return (text ?? "").replaceAll(" ", "").toUpperCase();
}

/**
 * What a banking app reads from a QR code to fill in a SEPA transfer. Null unless the code can carry the account,
 * the amount and the reference exactly: a transfer that is one scan away must not be a wrong one.
 */
export function sepaTransferCode(money: Money, account: string | null, bank: BankDetails): string | null {
  const [iban, bic, euros] = [compact(account), compact(bank.bic), new Decimal(money.amount)];
  const name = [...(bank.holder ?? "").replace(BREAKS, " ").trim()].slice(0, NAME_CHARACTERS).join("");
  const reference = bank.reference?.trim() ?? "";
  const isPayable =
    assetFacts(money.asset).unit === "EUR" &&
    euros.gt(0) &&
    euros.lte(MOST_EUROS) &&
    euros.decimalPlaces() <= 2;
  const isReferenceWhole =
    reference !== "" && reference.length <= REFERENCE_CHARACTERS && reference.search(BREAKS) === -1;
  if (!isPayable || !isReferenceWhole || !IBAN.test(iban) || name === "") return null;

  const header = ["BCD", "002", "1", "SCT"];
  const payee = [BIC.test(bic) ? bic : "", name, iban];
  const code = [...header, ...payee, `EUR${euros.toFixed(2)}`, "", "", reference].join("\n");
  return new TextEncoder().encode(code).length <= MOST_BYTES ? code : null;
}
