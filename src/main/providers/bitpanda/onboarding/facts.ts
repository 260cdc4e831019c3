import { runInNewContext } from "node:vm";
import type { PEP_STATUSES } from "../../../../shared/customers/choices.ts";
import { fieldLabel, ROWS } from "../../../../shared/customers/fields.ts";
import { taxResidencesOf } from "../../../../shared/customers/party.ts";
import { countries } from "../../../../shared/customers/places.ts";
import { answerInWords } from "../../../../shared/customers/questions.ts";
import { dayOf } from "../../../../shared/period.ts";
import { ageOn } from "../../../customers/days.ts";
import { QUESTIONNAIRES } from "../endpoints/questionnaires.ts";
import { toWireAnswers, wireId } from "./questions.ts";
import type { Sheet } from "./sheet.ts";

// The parts that several requests share.

const NAME = /^[\p{L}\p{M},.' -]+$/u;
const AGES = { least: 18, most: 100 };
/** A pattern is Bitpanda's, and a careless one could run for hours. */
const PATTERN_TIMEOUT_MS = 200;

const PEP_WORDS: Record<keyof typeof PEP_STATUSES, string> = {
  none: "Not PEP",
  exposed: "Current PEP",
  relative: "PEP: Family Member",
};

export function translator(table: Readonly<Record<string, string>>): (fact: string) => string | undefined {
  return (fact) => table[fact];
}

export const pepInWords = translator(PEP_WORDS);

/** The desk's own id is how a thing is found again after a lost reply. */
export function putReference(sheet: Sheet): void {
  sheet.put("external_id", sheet.party.id);
  sheet.show("The desk's reference", sheet.party.id);
}

export function putNames(sheet: Sheet): void {
  const straight = (name: string) => name.replace(/[’ʼ]/g, "'");
  for (const [field, path] of [
    ["first_name", "firstName"],
    ["last_name", "lastName"],
  ] as const) {
    sheet.need(field, path, straight);
    const name = sheet.fact(path);
    if (name !== undefined && !NAME.test(straight(name))) {
      sheet.object(
        path,
        `${fieldLabel(path)}: Bitpanda takes only letters, spaces, commas, full stops, hyphens and apostrophes.`,
      );
    }
  }
}

export function putBirthDate(sheet: Sheet, field: string): void {
  sheet.need(field, "birthDate");
  const born = sheet.fact("birthDate");
  if (born === undefined) return;
  const age = ageOn(dayOf(sheet.application.now), born);
  if (age < AGES.least || age > AGES.most) {
    sheet.object(
      "birthDate",
      `Bitpanda takes people from ${AGES.least} to ${AGES.most} years old, and this date of birth gives ${age}.`,
    );
  }
}

export function putAddress(sheet: Sheet, field: string, countryName = "country"): void {
  sheet.need(`${field}.street`, "address.street");
  sheet.need(`${field}.zip_code`, "address.postalCode");
  sheet.need(`${field}.city`, "address.city");
  sheet.need(`${field}.${countryName}`, "address.country");
}

export function putIdentity(sheet: Sheet, field: string, names = { type: "type", number: "number" }): void {
  sheet.need(`${field}.${names.type}`, "identity.type");
  sheet.need(`${field}.${names.number}`, "identity.number");
  sheet.may(`${field}.issuing_country`, "identity.country");
  sheet.may(`${field}.issuing_authority`, "identity.authority");
  sheet.need(`${field}.issuing_date`, "identity.issuedOn");
  sheet.need(`${field}.expiration_date`, "identity.expiresOn");
  const expiresOn = sheet.fact("identity.expiresOn");
  if (expiresOn !== undefined && expiresOn < dayOf(sheet.application.now)) {
    sheet.object("identity.expiresOn", `The identity document expired on ${expiresOn}.`);
  }
}

/** A pattern that cannot be run objects to nothing: Bitpanda has the last word anyway. */
function breaks(pattern: string, number: string): boolean {
  try {
    const [, source = pattern, flags] = /^\/(.*)\/([imsu]*)$/s.exec(pattern) ?? [];
    const inputs = { rule: new RegExp(source, flags), number };
    return runInNewContext("!rule.test(number)", inputs, { timeout: PATTERN_TIMEOUT_MS }) === true;
  } catch {
    return false;
  }
}

export function putTaxNumbers(sheet: Sheet): void {
  const field = "tax_identification_numbers";
  const rules =
    QUESTIONNAIRES.taxRules.reply.safeParse({ data: sheet.application.reference }).data?.data ?? [];
  const numbered = taxResidencesOf(sheet.party).filter(({ number }) => number);
  sheet.put(
    field,
    numbered.map(({ country, number }) => ({ id: number, residence: country })),
  );
  for (const [index, { row, country, number = "" }] of numbered.entries()) {
    const path = `tax.${row}.number` as const;
    const place = countries()[country];
    for (const traced of [field, `${field}.${index}`]) sheet.trace(traced, { ref: sheet.refTo(path) });
    sheet.show(`Tax number in ${place}`, number, sheet.refTo(path));
    // The rules are those for people's numbers.
    const rule =
      sheet.party.kind === "person" ? rules.find(({ country_code }) => country_code === country) : undefined;
    if (rule?.regex && breaks(rule.regex, number)) {
      const like = rule.example ? ` One looks like ${rule.example}.` : "";
      sheet.object(path, `Bitpanda does not take this as a tax number of ${place}.${like}`);
    }
  }
  for (const row of ROWS.filter(
    (each) => sheet.fact(`tax.${each}.number`) && !sheet.fact(`tax.${each}.country`),
  )) {
    sheet.object(`tax.${row}.country`, `${fieldLabel(`tax.${row}.country`)} is missing.`);
  }
}

export function putTerms(sheet: Sheet): void {
  const { forms, answers } = sheet.application;
  const accepted = forms.flatMap(({ id: formId, questions }) =>
    questions
      .filter(({ id, kind }) => kind === "accept" && answers[formId]?.[id])
      .map((question) => ({ formId, question })),
  );
  sheet.put(
    "terms",
    accepted.map(({ question }) => wireId(question.id.replace(/@.*/s, ""))),
  );
  for (const { formId, question } of accepted) {
    sheet.trace("terms", { ref: null, question: { formId, questionId: question.id } });
    sheet.show(question.label, "Accepted");
  }
}

/** Nothing is sent for a form that is not asked, or is optional and left empty. */
export function putAnswers(sheet: Sheet, field: string, formId = field): void {
  const form = sheet.application.forms.find(({ id }) => id === formId);
  const answers = sheet.application.answers[formId] ?? {};
  const given = form
    ? toWireAnswers(form, answers, field === "appropriateness" ? "value" : "answer_value")
    : [];
  if (given.length > 0)
    sheet.put(
      field,
      given.map(({ entry }) => entry),
    );
  for (const [index, { question }] of given.entries()) {
    const source = { ref: question.known?.ref ?? null, question: { formId, questionId: question.id } };
    for (const traced of [field, `${field}.${index}`]) sheet.trace(traced, source);
  }
  for (const question of form?.questions ?? []) {
    const values = answers[question.id];
    if (values) sheet.show(question.label, answerInWords(question, values), question.known?.ref ?? undefined);
  }
}
