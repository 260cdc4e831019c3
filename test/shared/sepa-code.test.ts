import fc from "fast-check";
import { expect, test } from "vitest";
import { sepaTransferCode } from "../../src/shared/sepa-code.ts";

const IBAN = "DE89370400440532013000";
const EUROS = { asset: "EUR", amount: "103.2" };
const BANK = { holder: "Sample ApS", bankName: null, bic: "COBADEFFXXX", reference: "CY 42", more: [] };

test("the code holds the account, the amount and the reference, each on its line", () => {
  expect(sepaTransferCode(EUROS, "de89 3704 0044 0532 0130 00", BANK)).toBe(
    `BCD\n002\n1\nSCT\nCOBADEFFXXX\nSample ApS\n${IBAN}\nEUR103.20\n\n\nCY 42`,
  );
});

test.each([
  ["another currency", { ...EUROS, asset: "DKK" }, IBAN, {}],
  ["a fraction of a cent", { ...EUROS, amount: "1.005" }, IBAN, {}],
  ["a billion", { ...EUROS, amount: "1000000000" }, IBAN, {}],
  ["an account that is no IBAN", EUROS, "12345678", {}],
  ["a line after the IBAN", EUROS, `${IBAN}\nEUR1`, {}],
  ["no holder", EUROS, IBAN, { holder: null }],
  ["no reference", EUROS, IBAN, { reference: null }],
  ["a reference on two lines", EUROS, IBAN, { reference: "CY\n42" }],
  ["a reference that would be cut", EUROS, IBAN, { reference: "x".repeat(141) }],
  ["more bytes than a code may have", EUROS, IBAN, { reference: "€".repeat(140) }],
])("there is no code for %s", (_name, money, account, changes) => {
  expect(sepaTransferCode(money, account, { ...BANK, ...changes })).toBeNull();
});

test("no text of a provider's can move the account or the amount to another line", () => {
  const piece = fc.constantFrom(
    "\n",
    "\r",
    "\r\n",
    "\u2028",
    "\u0085",
    "\v",
    "EUR9",
    "GB33BUKB20201555555555",
    "é",
  );
  const text = fc.array(piece, { maxLength: 6 }).map((pieces) => `A${pieces.join("")}`);
  fc.assert(
    fc.property(text, text, (holder, bic) => {
      const lines = sepaTransferCode(EUROS, IBAN, { ...BANK, holder, bic }).split(/[\n\r\v\u0085\u2028]/);
      expect(lines.slice(6)).toEqual([IBAN, "EUR103.20", "", "", "CY 42"]);
    }),
  );
});
