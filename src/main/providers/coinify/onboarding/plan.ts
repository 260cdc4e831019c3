import { describeValue, FIELDS, type FieldPath, fieldLabel } from "../../../../shared/customers/fields.ts";
import type { Finding, SentValue } from "../../../../shared/customers/onboarding.ts";
import {
  bankAccountsOf,
  type Company,
  type CompanyFacts,
  type Party,
  type PersonFacts,
  type Values,
} from "../../../../shared/customers/party.ts";
import type { Account, PlannedStep } from "../../onboarding.ts";
import type { Api } from "../api.ts";
import { SIGN_UP_KEY } from "./sign-up.ts";
import { ACCOUNT_TYPES } from "./trader.ts";

type Vocabulary<Word extends string | undefined> = Readonly<Record<NonNullable<Word>, string>>;

const ORIGINS: Vocabulary<PersonFacts["funds.source"] | CompanyFacts["funds.source"]> = {
  employment: "occupation",
  savings: "savings",
  investments: "investment-proceeds",
  inheritance: "inheritance",
  loan: "loan",
  property_sale: "sale-of-property",
  valuables_sale: "sale-of-precious-goods",
  mining: "crypto-mining",
  crypto_bought_elsewhere: "crypto-purchased-elsewhere",
  business_income: "business-income",
};

const INDUSTRIES: Vocabulary<CompanyFacts["industry"]> = {
  trade: "wholesale_and_retail_trade",
  hospitality: "accommodation_and_food_service",
  information: "information_and_communication",
  professional: "professional_or_scientific_and_technical_activities",
  administration: "administrative_and_support_service_activities",
  education: "education",
  finance: "financial_and_insurance_activities",
  health: "human_health",
  real_estate: "real_estate_activities",
  arts: "arts_or_entertainment_or_recreation",
  non_profit: "non_profit_and_public_sectors",
  other: "other",
};

const ADDRESS: FieldPath[] = ["address.street", "address.postalCode", "address.city"];
const FUNDS: FieldPath[] = ["funds.source", "funds.yearlyEuros", "funds.lawful"];

export function isBankKey(key: string): boolean {
  return key.startsWith("bank/");
}

function requiredPaths(party: Party): FieldPath[] {
  const facts: Values = party.facts;
  const paths: FieldPath[] = ["email", "address.street", "address.city", "address.country", ...FUNDS, "pep"];
  if (facts["address.country"] === "US") paths.push("address.region");
  if (party.kind === "company") paths.push("legalName", "industry", "description", "shareholdersRelated");
  if (facts.industry === "other") paths.push("otherIndustry");
  const accounts = bankAccountsOf(party);
  if (party.kind === "person" && accounts.length > 0) paths.push("firstName", "lastName");
  return [...paths, ...accounts.flatMap(({ row }) => [`bank.${row}.bic`, `bank.${row}.currency`] as const)];
}

export function checklistFor({ name, settings }: Api, party: Party, account: Account): Finding[] {
  const facts: Values = party.facts;
  const at = (path: FieldPath, message: string): Finding => ({ message, ref: { partyId: party.id, path } });
  const findings = requiredPaths(party)
    .filter((path) => !facts[path])
    .map((path) => at(path, party.problems[path] ?? `${fieldLabel(path)} is missing.`));
  if (facts["funds.lawful"] === "no") {
    findings.push(
      at("funds.lawful", `${name} takes only customers who declare that their funds are lawful.`),
    );
  }
  if (facts["address.country"] === "US" && !/^([a-z]{2})?$/i.test(facts["address.region"] ?? "")) {
    findings.push(at("address.region", `${name} needs the state as its two letters, such as NY.`));
  }
  if (account.remoteId === null && !settings.privateKeyPem) {
    const message = `${name} has no signing key, so it can sign nobody up. Make or import one in Settings, or link a trader that exists.`;
    findings.push({ message, ref: null });
  }
  return findings;
}

function valuesOf(party: Party, paths: FieldPath[]): SentValue[] {
  const facts: Values = party.facts;
  return paths.flatMap((path) => {
    const [field, value] = [FIELDS[party.kind][path], facts[path]];
    const ref = { partyId: party.id, path };
    return field && value ? [{ label: field.label, value: describeValue(field, value), ref }] : [];
  });
}

function signUpStep(party: Party): PlannedStep {
  const { email, "address.country": country, "address.region": region } = party.facts;
  const state = country === "US" ? region?.toUpperCase() : undefined;
  return {
    key: SIGN_UP_KEY,
    title: "Trader account",
    values: [
      { label: "Kind of account", value: party.kind === "company" ? "Corporate" : "Individual" },
      ...valuesOf(party, ["email", "address.country", ...(state ? ["address.region" as const] : [])]),
    ],
    payload: { email, accountType: ACCOUNT_TYPES[party.kind], profile: { address: { country, state } } },
  };
}

function corporateStep(company: Company): PlannedStep {
  const { legalName: name, industry = "other", website, description } = company.facts;
  const otherIndustry = industry === "other" ? company.facts.otherIndustry : undefined;
  const other = otherIndustry ? ["otherIndustry" as const] : [];
  return {
    key: "corporate-details",
    title: "Company details",
    values: valuesOf(company, ["legalName", "industry", ...other, "website", "description"]),
    payload: { name, industry: INDUSTRIES[industry], otherIndustry, website, description },
  };
}

function addressStep(party: Party): PlannedStep {
  const { "address.street": street, "address.city": city, "address.postalCode": postalCode } = party.facts;
  return {
    key: "address",
    title: "Address",
    values: valuesOf(party, ADDRESS),
    payload: { street, city, postalCode },
  };
}

/** Only a trader may ask for the volume buckets, so the amount is put in its bucket when the step runs. */
function fundsStep(party: Party): PlannedStep {
  const { "funds.source": source, "funds.yearlyEuros": yearlyEuros } = party.facts;
  const values = valuesOf(party, FUNDS).map((each) =>
    each.ref?.path === "funds.yearlyEuros" ? { ...each, value: `The range that holds ${each.value}` } : each,
  );
  const payload = { originOfFunds: source && ORIGINS[source], yearlyEuros };
  return { key: "source-of-funds", title: "Source of funds", values, payload };
}

function shareholderStep(company: Company): PlannedStep {
  return {
    key: "shareholder-relation",
    title: "Relation between shareholders",
    values: valuesOf(company, ["shareholdersRelated"]),
    payload: {
      shareholderRelationState: company.facts.shareholdersRelated === "yes" ? "related" : "not_related",
    },
    canUpdate: true,
  };
}

function pepStep(party: Party): PlannedStep {
  // A company is exposed or not: Coinify has no word for its owners' relatives.
  const pep =
    party.kind === "company" && party.facts.pep === "relative" ? "exposed" : (party.facts.pep ?? "none");
  const pepState = { none: "non_pep", exposed: "pep", relative: "pep_relative" }[pep];
  const values = valuesOf({ ...party, facts: { pep } }, ["pep"]);
  return { key: "pep", title: "Political exposure", values, payload: { pepState }, canUpdate: true };
}

const IDENTIFICATION: PlannedStep = {
  key: "identification",
  title: "Identification",
  values: [{ label: "Asked for", value: "A link at which the customer identifies themselves" }],
  payload: {},
};

/** Assumed: an account is sent as the trades page describes one. It cannot be changed, only replaced. */
function bankSteps(party: Party): PlannedStep[] {
  const { facts } = party;
  const address = {
    street: facts["address.street"],
    zipcode: facts["address.postalCode"],
    city: facts["address.city"],
    state: facts["address.region"],
    country: facts["address.country"],
  };
  const steps = bankAccountsOf(party).map(({ row, iban, bic, currency, bankName }) => ({
    key: `bank/${iban}/${currency}/${bic}`,
    title: `Bank account ${iban}`,
    values: [
      ...valuesOf(party, [`bank.${row}.iban`, `bank.${row}.bic`, `bank.${row}.currency`, `bank.${row}.name`]),
      { label: "Account holder", value: party.name },
      ...valuesOf(party, [...ADDRESS, "address.region", "address.country"]),
    ],
    payload: {
      account: { type: currency === "EUR" ? "sepa" : "international", currency, bic, number: iban },
      bank: { name: bankName, address: { country: iban.slice(0, 2) } },
      holder: { name: party.name, address },
    },
    canDelete: true,
  }));
  return [...new Map(steps.map((step) => [step.key, step])).values()];
}

/** In the order that Coinify demands. */
export function planFor(party: Party, account: Account): PlannedStep[] {
  const mandatory =
    party.kind === "company"
      ? [corporateStep(party), addressStep(party), fundsStep(party), shareholderStep(party), pepStep(party)]
      : [addressStep(party), fundsStep(party), pepStep(party), IDENTIFICATION];
  return [...(account.linked ? [] : [signUpStep(party)]), ...mandatory, ...bankSteps(party)];
}
