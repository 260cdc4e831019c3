import { createRequire } from "node:module";
import { countries } from "../../shared/customers/places.ts";
import type { Reading } from "./spelling.ts";

// Each library is loaded when its first value is met: together they would slow every command's start.
const load = createRequire(import.meta.url);
const banking = () => load("ibantools") as typeof import("ibantools");
const phones = () => load("libphonenumber-js") as typeof import("libphonenumber-js");
const taxNumbers = () => load("stdnum") as typeof import("stdnum");

const MISTYPED = "Its check digits do not match: look for a typing error.";

function compact(text: string): string {
  return text.toUpperCase().replace(/[\s\p{Pd}.:/()]/gu, "");
}

export function readPhone(text: string): Reading {
  // In "+44 (0)20 …" the zero is dialled only from inside the country.
  const international = text.replace(/^00/, "+").replace("(0)", "");
  if (!/^\(?\+/.test(international))
    return { problem: "Begin with the country code, such as +43 664 1234567." };
  const phone = phones().parsePhoneNumberFromString(international.replace("(+", "+("), { extract: false });
  if (phone?.ext) return { problem: "Write the number without its extension." };
  return phone?.isValid()
    ? { fact: phone.number }
    : { problem: "This is not a phone number. Check the country code and count the digits." };
}

export function readIban(text: string): Reading {
  const fact = compact(text).replace(/^IBAN/, "");
  if (banking().isValidIBAN(fact)) return { fact };
  const country = fact.slice(0, 2);
  const length = banking().countrySpecs[country]?.chars;
  if (!length) return { problem: "An IBAN begins with the two letters of a country that issues them." };
  if (fact.length === length) return { problem: `This is not a valid IBAN. ${MISTYPED}` };
  return {
    problem: `An IBAN that begins with ${country} has ${length} characters, and this has ${fact.length}.`,
  };
}

export function readBic(text: string): Reading {
  const fact = compact(text);
  return banking().isValidBIC(fact)
    ? { fact }
    : { problem: "A BIC has 8 or 11 characters, of which the fifth and sixth name a country." };
}

/** ISO 17442: letters count as 10 to 35, and the whole leaves 1 when divided by 97. */
export function readLei(text: string): Reading {
  const fact = compact(text);
  if (!/^[A-Z\d]{18}\d\d$/.test(fact))
    return { problem: "An LEI has 20 letters and digits, and ends in two digits." };
  const digits = [...fact].map((character) => Number.parseInt(character, 36)).join("");
  return BigInt(digits) % 97n === 1n ? { fact } : { problem: `This is not a valid LEI. ${MISTYPED}` };
}

/** Prefixes that are not their country's ISO code: Greece, and Northern Ireland. */
const VAT_COUNTRIES: Record<string, string> = { EL: "GR", XI: "GB" };

export function readVat(text: string): Reading {
  const whole = compact(text);
  const [prefix, number] = [whole.slice(0, 2), whole.slice(2)];
  // The EU's one-stop shop for businesses outside it, whose check digit is not published.
  if (/^EU\d{9}$/.test(whole)) return { fact: whole };
  const country = VAT_COUNTRIES[prefix] ?? prefix;
  const countryName = countries()[country];
  if (!countryName || !/^[A-Z\d+*]{2,18}$/.test(number)) {
    return { problem: "Write the country's two letters and then the number, such as ATU12345675." };
  }
  const { euVat, stdnum } = taxNumbers();
  const validator = country === "GB" ? stdnum.GB?.vat : euVat[country]?.[0];
  // Elsewhere there is no rule to check it by.
  if (!validator) return { fact: whole };
  // A Swiss number is known only with its letters.
  if (country === "CH" && validator.validate(whole).isValid) return { fact: whole };
  const result = validator.validate(number);
  if (result.isValid && number.startsWith(prefix) && result.compact !== number) {
    return { problem: "The country's letters are written twice." };
  }
  if (result.isValid) return { fact: `${country === "GR" ? "EL" : prefix}${result.compact}` };
  return { problem: `This is not a valid VAT number (${countryName}). Look for a typing error.` };
}
