import { type Step, ValuesRefused } from "../../onboarding.ts";
import type { Refusal } from "../calls.ts";

const EXISTS = /trader_exists|in.use|already/i;

/** Assumed: an error names the field at fault as the request did. By the end of the dossier's path. */
const WIRE_NAMES: ReadonlyArray<readonly [pathEnd: string, said: RegExp]> = [
  ["email", /e-?mail(?!Validation)|trader_exists/i],
  ["address.street", /street/i],
  ["address.city", /city/i],
  ["address.postalCode", /postal|zip/i],
  ["address.region", /\bstate\b/i],
  ["address.country", /country/i],
  ["legalName", /\bname\b/i],
  ["industry", /\bindustry/i],
  ["otherIndustry", /otherIndustry/i],
  ["website", /website/i],
  ["description", /description/i],
  ["funds.source", /origin/i],
  ["funds.yearlyEuros", /bucket|volume/i],
  ["funds.lawful", /legal/i],
  ["shareholdersRelated", /shareholder/i],
  ["pep", /pep/i],
  [".iban", /iban|number/i],
  [".bic", /\bbic\b|swift/i],
  [".currency", /currency/i],
];

/** Puts Coinify's objection at the fields that it names, or else at the step's first. */
export function valuesRefused(refusal: Refusal, { values }: Step): ValuesRefused {
  const refs = values.flatMap(({ ref }) => ref ?? []);
  const named = refs.filter(({ path }) =>
    WIRE_NAMES.some(([end, said]) => path.endsWith(end) && said.test(refusal.said)),
  );
  const isTaken = refs[0]?.path === "email" && EXISTS.test(refusal.said);
  const message = isTaken
    ? `${refusal.message} A trader with this e-mail address exists. Link it, or take it over.`
    : refusal.message;
  const findings = (named.length > 0 ? named : [refs[0] ?? null]).map((ref) => ({ message, ref }));
  return new ValuesRefused(message, findings, refusal.details.reply ?? null);
}
