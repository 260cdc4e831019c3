import { z } from "zod";
import { choicesFor, type Field, type FieldType } from "../../shared/customers/fields.ts";
import { BureauError } from "../../shared/errors.ts";
import { parseAmount } from "../../shared/money.ts";
import { dayAdvice, readDay } from "./days.ts";
import { readBic, readIban, readLei, readPhone, readVat } from "./identifiers.ts";

/** A typed value in its standard spelling, or what is wrong with it. */
export type Reading = { fact: string } | { problem: string };

function readChoice(text: string, field: Field): Reading {
  const typed = text.toLowerCase();
  const spellings = Object.entries(choicesFor(field) ?? {});
  const [fact] = spellings.find((both) => both.some((each) => each.toLowerCase() === typed)) ?? [];
  return fact ? { fact } : { problem: "Choose one from the list." };
}

function readEuros(text: string): Reading {
  const figure = text.replace(/^(€|EUR)|(€|EUR)$/i, "").trim();
  // As an amount, 12.000 is twelve. As a year's volume, it is hardly meant so.
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(figure))
    return {
      problem: `${figure} is ambiguous. If the point marks thousands, write ${figure.replace(".", "")}.`,
    };
  try {
    return { fact: parseAmount(figure, "EUR") };
  } catch (error) {
    if (error instanceof BureauError) return { problem: error.message };
    throw error;
  }
}

function readWebsite(text: string): Reading {
  const fact = /^[a-z]+:\/\//i.test(text) ? text : `https://${text}`;
  const url = /\s/.test(text) ? null : URL.parse(fact);
  const isSite = url && /^https?:$/.test(url.protocol) && /.\../.test(url.hostname) && !url.username;
  return isSite ? { fact } : { problem: "Write a web address, such as example.com." };
}

const emailSchema = z.email();

const READERS: Record<FieldType, (text: string, field: Field) => Reading> = {
  text: (text) => ({ fact: text.replace(/\s+/g, " ") }),
  paragraph: (text) => ({ fact: text }),
  choice: readChoice,
  country: readChoice,
  language: readChoice,
  date(text) {
    const fact = readDay(text);
    return fact ? { fact } : { problem: dayAdvice(text) };
  },
  euros: readEuros,
  email: (text) =>
    emailSchema.safeParse(text).success
      ? { fact: text.replace(/@.*/, (domain) => domain.toLowerCase()) }
      : { problem: "Write an e-mail address, such as name@example.com." },
  website: readWebsite,
  phone: readPhone,
  iban: readIban,
  bic: readBic,
  lei: readLei,
  vat: readVat,
  currency: (text) =>
    Intl.supportedValuesOf("currency").includes(text.toUpperCase())
      ? { fact: text.toUpperCase() }
      : { problem: "Write the currency's three letters, such as EUR." },
};

export function readValue(field: Field, typed: string): Reading {
  // Text that was pasted from a document or a phone often carries invisible marks of direction.
  return READERS[field.type](
    typed
      .normalize("NFC")
      .replace(/[\p{Bidi_Control}\u200b]/gu, "")
      .trim(),
    field,
  );
}
