import { FIELDS, type FieldPath, ROWS } from "../../shared/customers/fields.ts";
import type { PartyKind, Values } from "../../shared/customers/party.ts";
import { ageOn, type Day } from "./days.ts";
import { readValue } from "./spelling.ts";

const ADULT_YEARS = 18;
const OLDEST_YEARS = 120;
const PAST_DATES = ["birthDate", "incorporatedOn", "identity.issuedOn", "verification.on"] as const;

type Finding = [FieldPath, string];

function* dateProblems(facts: Values, today: Day): Generator<Finding> {
  for (const path of PAST_DATES) if ((facts[path] ?? "") > today) yield [path, "This date is in the future."];
  const { birthDate, "identity.issuedOn": issuedOn, "identity.expiresOn": expiresOn } = facts;
  if (birthDate) {
    const age = ageOn(today, birthDate);
    if (age < ADULT_YEARS) yield ["birthDate", `This person is under ${ADULT_YEARS}.`];
    if (age > OLDEST_YEARS) yield ["birthDate", `This person would be ${age} years old. Check the year.`];
    if (issuedOn && issuedOn < birthDate) yield ["identity.issuedOn", "This is before the date of birth."];
  }
  if (expiresOn && issuedOn && expiresOn < issuedOn)
    yield ["identity.expiresOn", "This is before the date of issue."];
  if (expiresOn && expiresOn < today)
    yield ["identity.expiresOn", "This document has expired. Ask for a current one."];
}

function* taxProblems(facts: Values): Generator<Finding> {
  const seen = new Set<string>();
  for (const row of ROWS) {
    const country = facts[`tax.${row}.country`];
    if (country && seen.has(country)) yield [`tax.${row}.country`, "This country is listed already."];
    if (country) seen.add(country);
    else if (facts[`tax.${row}.number`])
      yield [`tax.${row}.country`, "Choose the country of this tax number."];
  }
}

/** Sorts what was typed into facts and problems. No field is both. */
export function checkFields(
  kind: PartyKind,
  fields: Values,
  today: Day,
): { facts: Values; problems: Values } {
  const facts: Values = {};
  const problems: Values = {};
  for (const [path, typed] of Object.entries(fields) as [FieldPath, string][]) {
    const field = FIELDS[kind][path];
    if (!field || !typed.trim()) continue;
    const reading = readValue(field, typed);
    if ("fact" in reading) facts[path] = reading.fact;
    else problems[path] = reading.problem;
  }
  for (const [path, problem] of [...dateProblems(facts, today), ...taxProblems(facts)]) {
    problems[path] ??= problem;
    delete facts[path];
  }
  return { facts, problems };
}
