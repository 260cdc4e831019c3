import { z } from "zod";

/** The values of an enum with their words, in the order that a picker shows them. */
export type Choices = Readonly<Record<string, string>>;

export interface Option {
  value: string;
  label: string;
}

export function optionsOf(choices: Choices): Option[] {
  return Object.entries(choices).map(([value, label]) => ({ value, label }));
}

export function choiceSchema<Table extends Choices>(
  choices: Table,
): z.ZodEnum<{ [Value in keyof Table & string]: Value }> {
  return z.enum(Object.keys(choices) as (keyof Table & string)[]);
}

export const YES_NO = { yes: "Yes", no: "No" } as const;

export const GENDERS = { female: "Female", male: "Male", other: "Other" } as const;

export const PEP_STATUSES = {
  none: "Not politically exposed",
  exposed: "Politically exposed",
  relative: "Relative or close associate of an exposed person",
} as const;

export const RISK_LEVELS = { low: "Low", medium: "Medium", high: "High" } as const;

export const IDENTITY_TYPES = {
  passport: "Passport",
  id_card: "Identity card",
  paper_id: "Paper identity document",
  driving_licence: "Driving licence",
  residence_permit: "Residence permit",
} as const;

export const PERSON_FUND_SOURCES = {
  employment: "Salary or self-employment",
  savings: "Savings",
  investments: "Proceeds of investments",
  inheritance: "Inheritance",
  loan: "A loan",
  property_sale: "Sale of property",
  valuables_sale: "Sale of precious goods",
  mining: "Crypto mining",
  crypto_bought_elsewhere: "Crypto bought elsewhere",
} as const;

export const COMPANY_FUND_SOURCES = {
  business_income: "Business income",
  investments: "Proceeds of investments",
  mining: "Crypto mining",
} as const;

export const INDUSTRIES = {
  trade: "Wholesale and retail trade",
  hospitality: "Accommodation and food",
  information: "Information and communication",
  professional: "Professional, scientific and technical services",
  administration: "Administrative and support services",
  education: "Education",
  finance: "Finance and insurance",
  health: "Health care",
  real_estate: "Real estate",
  arts: "Arts, entertainment and recreation",
  non_profit: "Non-profit or public sector",
  other: "Other",
} as const;

/** The classes of entity under FATCA and the Common Reporting Standard. */
export const TAX_CLASSES = {
  active: "Active non-financial entity",
  passive: "Passive non-financial entity",
  listed: "Publicly traded company",
  managed_investment: "Investment entity managed by a financial institution",
  other_investment: "Other investment entity",
  other_financial: "Other financial institution",
  government: "Government body or central bank",
  international: "International organisation",
} as const;

/** How someone controls a company, a trust or a like arrangement without holding shares. */
export const CONTROL_MEANS = {
  other_means: "Votes, a veto or an agreement",
  trust_settlor: "Settlor of the trust",
  trust_trustee: "Trustee",
  trust_protector: "Protector of the trust",
  trust_beneficiary: "Beneficiary of the trust",
  trust_other: "Other control of the trust",
  arrangement_settlor: "Like a settlor, in another legal arrangement",
  arrangement_trustee: "Like a trustee, in another legal arrangement",
  arrangement_protector: "Like a protector, in another legal arrangement",
  arrangement_beneficiary: "Like a beneficiary, in another legal arrangement",
  arrangement_other: "Other control of a legal arrangement",
} as const;
