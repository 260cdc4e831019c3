import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkFields } from "../../../src/main/customers/checks.ts";
import { readDay } from "../../../src/main/customers/days.ts";
import { FIELDS } from "../../../src/shared/customers/fields.ts";
import { referencePath, skipWithoutReference } from "../../support/reference.ts";

const TODAY = "2026-03-01";
const check = (fields) =>
  checkFields(Object.keys(fields)[0] in FIELDS.person ? "person" : "company", fields, TODAY);

test.each([
  ["phone", "0043 664 123-45-67", "+436641234567"],
  ["phone", "\u202a+44 (0)20 7946 0958\u202c", "+442079460958"],
  ["email", " Anna@Example.COM ", "Anna@example.com"],
  ["address.country", "de", "DE"],
  ["language", "German", "de"],
  ["birthDate", "1.3.2008", "2008-03-01"],
  ["funds.yearlyEuros", "€ 12 500,50", "12500.5"],
  ["bank.0.iban", "iban gb82 west 1234 5698 7654 32", "GB82WEST12345698765432"],
  ["bank.1.bic", "deut de ff", "DEUTDEFF"],
  ["lei", "5493001kjtiigc8y1r12", "5493001KJTIIGC8Y1R12"],
  ["vat", "at u 1234 5675", "ATU12345675"],
  ["vat", "CHE-116.281.710 MWST", "CHE116281710MWST"],
  ["website", "example.com/shop", "https://example.com/shop"],
])("%s typed as %j is sent as %j", (path, typed, fact) => {
  expect(check({ [path]: typed })).toEqual({ facts: { [path]: fact }, problems: {} });
});

test.each([
  ["phone", "0664 1234567", /country code/],
  ["phone", "+43 12", /not a phone number/],
  ["email", "anna@example", /e-mail address/],
  ["citizenship", "UK", /from the list/],
  ["funds.source", "business_income", /from the list/],
  ["birthDate", "03/04/1990", /year-month-day/],
  ["birthDate", "1990-02-29", /date that exists/],
  ["birthDate", "2008-03-02", /under 18/],
  ["birthDate", "2030-01-01", /future/],
  ["birthDate", "1890-01-01", /136 years/],
  ["identity.expiresOn", "2026-02-28", /has expired/],
  ["funds.yearlyEuros", "12,500", /ambiguous/],
  ["funds.yearlyEuros", "12.000 €", /ambiguous.*write 12000/],
  ["bank.0.iban", "GB82 WEST 1234 5698 7654 3", /has 22 characters, and this has 21/],
  ["bank.0.iban", "GB82 WEST 1234 5698 7654 23", /check digits/],
  ["bank.0.bic", "DEUTZZFF", /name a country/],
  ["lei", "5493001KJTIIGC8Y1R21", /check digits/],
  ["vat", "ATU12345678", /Austria/],
  ["vat", "AT ATU12345675", /twice/],
  ["website", "javascript://example.com", /web address/],
])("%s typed as %j is a problem at that field", (path, typed, words) => {
  expect(check({ [path]: typed })).toEqual({ facts: {}, problems: { [path]: expect.stringMatching(words) } });
});

test("fields that contradict each other are problems", () => {
  const { problems } = check({
    birthDate: "1990-01-01",
    "identity.issuedOn": "1989-01-01",
    "tax.0.country": "AT",
    "tax.1.country": "at",
    "tax.2.number": "123",
  });
  expect(Object.keys(problems)).toEqual(["identity.issuedOn", "tax.1.country", "tax.2.country"]);
});

test("whatever is typed is a fact or a problem, never both, and a fact reads as itself", () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.stringMatching(/^(\+|AT|DE|ES|FR|)[0-9 .-]{1,14}$/),
  );
  const paths = Object.keys({ ...FIELDS.person, ...FIELDS.company }).filter(
    (path) => !/^tax\..\.number/.test(path),
  );
  fc.assert(
    fc.property(fc.constantFrom(...paths), text, (path, typed) => {
      const { facts, problems } = check({ [path]: typed });
      expect(path in facts && path in problems).toBe(false);
      if (/\w/.test(typed)) expect(path in facts || path in problems).toBe(true);
      if (path in facts) expect(check(facts).facts).toEqual(facts);
    }),
    { numRuns: 500 },
  );
});

test("every day of the calendar is read in both spellings", () => {
  const days = fc.date({ min: new Date("1900-01-01"), max: new Date("2200-01-01"), noInvalidDate: true });
  fc.assert(
    fc.property(days, (date) => {
      const day = date.toISOString().slice(0, 10);
      expect([readDay(day), readDay(day.split("-").reverse().map(Number).join("."))]).toEqual([day, day]);
    }),
  );
});

test.for([
  ["iban", "bank.0.iban", 1],
  ["bic", "bank.0.bic", 1],
  ["lei", "lei", 1],
  ["vat", "vat", 0.98],
])("published %s numbers are judged as their publisher judges them", ([kind, path, leastShare], context) => {
  skipWithoutReference(context);
  const rows = readFileSync(referencePath("data/identifiers.tsv"), "utf8")
    .split("\n")
    .map((line) => line.split("\t"))
    .filter((row) => row[0] === kind);
  const agreed = rows.filter(
    ([, value, verdict]) => path in check({ [path]: value }).facts === (verdict === "valid"),
  );
  expect(agreed.length / rows.length).toBeGreaterThanOrEqual(leastShare);
});
