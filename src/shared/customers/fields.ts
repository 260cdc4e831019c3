import {
  type Choices,
  COMPANY_FUND_SOURCES,
  GENDERS,
  IDENTITY_TYPES,
  INDUSTRIES,
  PEP_STATUSES,
  PERSON_FUND_SOURCES,
  RISK_LEVELS,
  TAX_CLASSES,
  YES_NO,
} from "./choices.ts";
import { countries, languages } from "./places.ts";

/** Decides a field's input and its check. Every value is a string; a checked date is `YYYY-MM-DD`. */
export type FieldType =
  | "text"
  | "paragraph"
  | "choice"
  | "country"
  | "language"
  | "date"
  | "euros"
  | "email"
  | "phone"
  | "website"
  | "iban"
  | "bic"
  | "currency"
  | "lei"
  | "vat";

/** The steps of the form, in order. */
export const SECTIONS = {
  identity: "Identity",
  contact: "Contact and address",
  verification: "Identity check",
  business: "Business",
  tax: "Tax",
  funds: "Funds and risk",
  bank: "Bank accounts",
} as const;
export type Section = keyof typeof SECTIONS;

export interface Field {
  section: Section;
  label: string;
  type: FieldType;
  choices?: Choices;
}

function field(section: Section, label: string, type: FieldType = "text"): Field {
  return { section, label, type };
}

function choice<Table extends Choices>(section: Section, label: string, choices: Table) {
  return { ...field(section, label, "choice"), choices };
}

/** The rows of a list keep their numbers when one is cleared, so that a path always means the same row. */
export const ROWS = [0, 1, 2, 3, 4] as const;
export type Row = (typeof ROWS)[number];

function list<Name extends string, Column extends string>(name: Name, columns: Record<Column, Field>) {
  const entries = ROWS.flatMap((row) =>
    Object.entries<Field>(columns).map(([column, each]) => [
      `${name}.${row}.${column}`,
      { ...each, label: row === 0 ? each.label : `${each.label} (${row + 1})` },
    ]),
  );
  return Object.fromEntries(entries) as Record<`${Name}.${Row}.${Column}`, Field>;
}

const CONTACT = {
  email: field("contact", "E-mail", "email"),
  phone: field("contact", "Phone", "phone"),
  language: field("contact", "Language", "language"),
  "address.street": field("contact", "Street and number"),
  "address.postalCode": field("contact", "Postal code"),
  "address.city": field("contact", "City"),
  /** In the United States, the state's two letters. */
  "address.region": field("contact", "State or region"),
  "address.country": field("contact", "Country", "country"),
};

const TAX_RESIDENCES = list("tax", {
  country: field("tax", "Country of tax residence", "country"),
  number: field("tax", "Tax number"),
});

const FUNDS_AND_RISK = {
  "funds.yearlyEuros": field("funds", "Expected yearly volume in EUR", "euros"),
  "funds.lawful": choice("funds", "Declares that the funds are lawful", YES_NO),
  /** Of a company: whether one of its owners or managers is. */
  pep: choice("funds", "Political exposure", PEP_STATUSES),
  risk: choice("funds", "Risk level", RISK_LEVELS),
};

/** The holder of an account is the party itself, at its own address. */
const BANK_ACCOUNTS = list("bank", {
  iban: field("bank", "IBAN", "iban"),
  bic: field("bank", "BIC", "bic"),
  currency: field("bank", "Account currency", "currency"),
  name: field("bank", "Name of the bank"),
});

export const PERSON_FIELDS = {
  /** All of them, middle names too. */
  firstName: field("identity", "First names"),
  lastName: field("identity", "Last name"),
  gender: choice("identity", "Gender", GENDERS),
  birthDate: field("identity", "Date of birth", "date"),
  birthPlace: field("identity", "Place of birth"),
  citizenship: field("identity", "Citizenship", "country"),
  secondCitizenship: field("identity", "Second citizenship", "country"),
  ...CONTACT,
  "identity.type": choice("verification", "Identity document", IDENTITY_TYPES),
  "identity.number": field("verification", "Document number"),
  "identity.country": field("verification", "Issuing country", "country"),
  "identity.authority": field("verification", "Issuing authority"),
  "identity.issuedOn": field("verification", "Date of issue", "date"),
  "identity.expiresOn": field("verification", "Date of expiry", "date"),
  "identity.mrz": field("verification", "Machine-readable zone", "paragraph"),
  "verification.by": field("verification", "Identity checked by"),
  "verification.reference": field("verification", "Reference of the check"),
  "verification.on": field("verification", "Date of the check", "date"),
  ...TAX_RESIDENCES,
  "funds.source": choice("funds", "Source of funds", PERSON_FUND_SOURCES),
  ...FUNDS_AND_RISK,
  ...BANK_ACCOUNTS,
};

export const COMPANY_FIELDS = {
  legalName: field("identity", "Legal name"),
  tradingName: field("identity", "Trading name"),
  /** As the register writes it: GmbH, Ltd, ApS. */
  legalForm: field("identity", "Legal form"),
  registrationNumber: field("identity", "Registration number"),
  incorporatedOn: field("identity", "Date of incorporation", "date"),
  lei: field("identity", "LEI", "lei"),
  ...CONTACT,
  website: field("business", "Website", "website"),
  industry: choice("business", "Industry", INDUSTRIES),
  otherIndustry: field("business", "Industry, if other"),
  naceCode: field("business", "NACE code"),
  description: field("business", "What the company does", "paragraph"),
  accountPurpose: field("business", "Purpose of the account"),
  actsForItself: choice("business", "Acts on its own behalf", YES_NO),
  shareholdersRelated: choice("business", "Shareholders are related to each other", YES_NO),
  vat: field("tax", "VAT number", "vat"),
  taxClass: choice("tax", "Tax classification", TAX_CLASSES),
  /** A company is a US tax resident if one of these is in the US. The first is its main tax number. */
  ...TAX_RESIDENCES,
  "funds.source": choice("funds", "Source of funds", COMPANY_FUND_SOURCES),
  ...FUNDS_AND_RISK,
  ...BANK_ACCOUNTS,
};

type PersonPath = keyof typeof PERSON_FIELDS;
type CompanyPath = keyof typeof COMPANY_FIELDS;
export type FieldPath = PersonPath | CompanyPath;

/** Every field of each kind of party, by path, in the order of the form. */
export const FIELDS: Record<"person" | "company", Readonly<Record<string, Field>>> = {
  person: PERSON_FIELDS,
  company: COMPANY_FIELDS,
};

/** Parts of a dossier that a checklist can point at, although they are not fields. */
export const PARTS = { roles: "Directors and officers", holdings: "Owners", documents: "Documents" } as const;

const LABELS = new Map<string, string>([
  ...Object.entries({ ...PERSON_FIELDS, ...COMPANY_FIELDS }).map(
    ([path, each]) => [path, each.label] as const,
  ),
  ...Object.entries(PARTS),
]);

export function fieldLabel(path: string): string {
  return LABELS.get(path) ?? path;
}

/** What a picker offers for the field; undefined if it is typed. */
export function choicesFor({ type, choices }: Field): Choices | undefined {
  if (type === "country") return countries();
  return type === "language" ? languages() : choices;
}

/** A value as people read it: "Austria" for "AT". */
export function describeValue(each: Field, value: string): string {
  const choices = choicesFor(each);
  return choices && Object.hasOwn(choices, value) ? (choices[value] ?? value) : value;
}
