import type { Option } from "../../../../shared/customers/choices.ts";
import type { Question } from "../../../../shared/customers/onboarding.ts";
import {
  type FieldRef,
  type Party,
  taxResidencesOf,
  type Values,
} from "../../../../shared/customers/party.ts";
import { Decimal } from "../../../../shared/money.ts";

// Bitpanda's questions carry no keys, so they are known by their English wording. These are legal declarations: each
// pattern spans the whole question, exactly one answer must fit, and whatever is worded otherwise is simply asked.

interface Rule {
  wording: RegExp;
  path: FieldRef["path"];
  /** Undefined where the dossier does not say. */
  fits(answer: string, facts: Values, party: Party): boolean | undefined;
}

const FUND_SOURCES: Readonly<Record<string, RegExp>> = {
  employment: /^(salary|(income from )?employment)( or self-employment)?$/,
  savings: /^savings$/,
  investments: /^(proceeds of )?investments?( income)?$/,
  inheritance: /^inheritance$/,
  loan: /^(a )?loans?$/,
  property_sale: /^sale of (property|real estate)$/,
  valuables_sale: /^sale of (valuables|precious goods)$/,
  mining: /^(crypto )?mining$/,
  crypto_bought_elsewhere: /^crypto bought elsewhere$/,
  business_income: /^business (income|revenue)$/,
};

function says(answer: string, truth: boolean | undefined): boolean {
  return truth !== undefined && answer === (truth ? "yes" : "no");
}

function isInBand(answer: string, euros: string | undefined): boolean {
  const band = answer.replace(/(eur|€) ?| eur|,(?=\d{3})/g, "");
  if (euros === undefined || band === answer.replace(/,(?=\d{3})/g, "")) return false;
  const [, upTo, above, from, to] =
    /^(?:up to (\d+)|(?:more than|over) (\d+)|(\d+) (?:to|-|–) (\d+))$/.exec(band) ?? [];
  const amount = new Decimal(euros);
  if (upTo) return amount.lte(upTo);
  return above ? amount.gt(above) : Boolean(from && to && amount.gte(from) && amount.lte(to));
}

const RULES: readonly Rule[] = [
  {
    wording: /^what is the (main )?(source|origin) of (your|the company's) funds$/,
    path: "funds.source",
    fits: (answer, facts) => FUND_SOURCES[facts["funds.source"] ?? ""]?.test(answer),
  },
  {
    wording: /^how much (do you|does the company) expect to (invest|trade) (in a|per|each) year$/,
    path: "funds.yearlyEuros",
    fits: (answer, facts) => isInBand(answer, facts["funds.yearlyEuros"]),
  },
  {
    wording: /^(are you|is an owner or manager) a politically exposed person( \(pep\))?$/,
    path: "pep",
    // Whether a relative counts is for the officer to say.
    fits: (answer, { pep }) =>
      says(answer, pep === "none" || pep === "exposed" ? pep === "exposed" : undefined),
  },
  {
    wording: /^are you a (us citizen|citizen of the united states)$/,
    path: "citizenship",
    fits: (answer, { citizenship, secondCitizenship }) =>
      says(answer, citizenship === undefined ? undefined : [citizenship, secondCitizenship].includes("US")),
  },
  {
    wording: /^are you a (us tax resident|tax resident of the united states)$/,
    path: "tax.0.country",
    fits(answer, _facts, party) {
      const countries = taxResidencesOf(party).map(({ country }) => country);
      return says(answer, countries.length === 0 ? undefined : countries.includes("US"));
    },
  },
];

function plain(text: string): string {
  return text.toLowerCase().replaceAll("’", "'").replace(/[.?]/g, "").trim();
}

export function knownAnswer(label: string, choices: readonly Option[], party: Party): Question["known"] {
  const rule = RULES.find(({ wording }) => wording.test(plain(label)));
  const values = choices
    .filter((choice) => rule?.fits(plain(choice.label), party.facts, party))
    .map(({ value }) => value);
  return rule && values.length === 1 ? { values, ref: { partyId: party.id, path: rule.path } } : undefined;
}
