import { countries } from "../../../shared/customers/places.ts";
import type { Birth, ListEntry, Subject } from "../../../shared/screening.ts";
import { isOneErrorApart } from "./distance.ts";

/** Something beside the name that moves the score. */
export interface Evidence {
  weight: number;
  reason: string;
}

/** Listed people use false papers, so the same name stays a hit when both birth date and country differ. */
const WEIGHTS = {
  sameBirthDay: 0.1,
  birthFits: 0.05,
  birthIsNear: -0.03,
  otherBirth: -0.2,
  sameCountry: 0.04,
  otherCountry: -0.04,
  weakAlias: -0.2,
  weakAliasOfOneWord: -0.28,
  craftForCompany: -0.03,
  otherType: -0.2,
};

function weighBirth(born: string, { text, from, to }: Birth): Evidence {
  if (from === born && to === born)
    return { weight: WEIGHTS.sameBirthDay, reason: `The birth date is the same: ${text}.` };
  if (from.slice(0, born.length) <= born && born <= to)
    return { weight: WEIGHTS.birthFits, reason: `The birth date fits the listed one: ${text}.` };
  const year = Number(born.slice(0, 4));
  const isWithinAYear = year >= Number(from.slice(0, 4)) - 1 && year <= Number(to.slice(0, 4)) + 1;
  return isWithinAYear || (from === to && isOneErrorApart(born, from))
    ? { weight: WEIGHTS.birthIsNear, reason: `The birth date is near the listed one: ${text}.` }
    : { weight: WEIGHTS.otherBirth, reason: `The birth date differs from the listed one: ${text}.` };
}

function birthEvidence({ birthDate }: Subject, { births }: ListEntry): Evidence[] {
  if (!birthDate) return [];
  return births
    .map((birth) => weighBirth(birthDate, birth))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, 1);
}

function countryEvidence({ countries: own = [] }: Subject, { countries: listed }: ListEntry): Evidence[] {
  if (own.length === 0 || listed.length === 0) return [];
  const named = (codes: string[]) => codes.map((code) => countries()[code] ?? code).join(", ");
  const shared = listed.filter((code) => own.includes(code));
  return shared.length > 0
    ? [{ weight: WEIGHTS.sameCountry, reason: `Both are tied to ${named(shared)}.` }]
    : [{ weight: WEIGHTS.otherCountry, reason: `The list names other countries: ${named(listed)}.` }];
}

function typeEvidence({ type: own }: Subject, { type: listed }: ListEntry): Evidence[] {
  if (!own || !listed || own === listed) return [];
  const weight = own === "person" || listed === "person" ? WEIGHTS.otherType : WEIGHTS.craftForCompany;
  return [{ weight, reason: `The entry is of another type: ${listed}.` }];
}

export function weakAliasEvidence(wordCount: number): Evidence {
  const weight = wordCount > 1 ? WEIGHTS.weakAlias : WEIGHTS.weakAliasOfOneWord;
  return { weight, reason: "The publisher calls this alias weak." };
}

export function weighFacts(subject: Subject, entry: ListEntry): Evidence[] {
  return [
    ...birthEvidence(subject, entry),
    ...countryEvidence(subject, entry),
    ...typeEvidence(subject, entry),
  ];
}

export const MOST_SUPPORT = WEIGHTS.sameBirthDay + WEIGHTS.sameCountry;
