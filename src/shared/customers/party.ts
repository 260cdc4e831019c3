import { z } from "zod";
import { instantSchema } from "../time.ts";
import { choiceSchema } from "./choices.ts";
import {
  type COMPANY_FIELDS,
  type FieldPath,
  type PARTS,
  type PERSON_FIELDS,
  ROWS,
  type Row,
} from "./fields.ts";

export const PARTY_KINDS = { person: "Person", company: "Company" } as const;
export const partyKindSchema = choiceSchema(PARTY_KINDS);
export type PartyKind = z.infer<typeof partyKindSchema>;

/** Where a checklist's item or a provider's error leads: a field of a party, or one of `PARTS`. */
export interface FieldRef {
  partyId: string;
  path: FieldPath | keyof typeof PARTS;
}
export const fieldRefSchema = z.object({ partyId: z.string(), path: z.string() }) as z.ZodType<
  FieldRef,
  FieldRef
>;

/** Text by field path. An empty field is absent. */
export type Values = Partial<Record<FieldPath, string>>;
export const valuesSchema: z.ZodType<Values, Values> = z.record(z.string(), z.string());

type FactsOf<Fields> = {
  [Path in keyof Fields]?: Fields[Path] extends { choices: infer Table } ? keyof Table : string;
};
export type PersonFacts = FactsOf<typeof PERSON_FIELDS>;
export type CompanyFacts = FactsOf<typeof COMPANY_FIELDS>;

export const partySummarySchema = z.object({
  id: z.string(),
  kind: partyKindSchema,
  /** For lists and sentences; never empty. */
  name: z.string(),
  /** A director or a holding company need not be. A customer's id is its party's id. */
  isCustomer: z.boolean(),
  /** Date of birth or registration number, and country: what tells two of one name apart. */
  hint: z.string(),
});
export type PartySummary = z.infer<typeof partySummarySchema>;

const partyBase = partySummarySchema.extend({
  /** Exactly as typed, valid or not. Forms show these. */
  fields: valuesSchema,
  /** A sentence for each field that is filled in wrongly. An empty field is no problem: checklists say what is missing. */
  problems: valuesSchema,
  createdAt: instantSchema,
  updatedAt: instantSchema,
});

/**
 * A person or a company, entered once however many dossiers it appears in. `facts` are the fields that have no
 * problem, in their standard spelling (`+4366412345678`, `1990-12-31`, `AT`, an IBAN without spaces): providers get these.
 */
export const partySchema = z.discriminatedUnion("kind", [
  partyBase.extend({ kind: z.literal("person"), facts: valuesSchema as z.ZodType<PersonFacts> }),
  partyBase.extend({ kind: z.literal("company"), facts: valuesSchema as z.ZodType<CompanyFacts> }),
]);
export type Party = z.infer<typeof partySchema>;
export type Person = Extract<Party, { kind: "person" }>;
export type Company = Extract<Party, { kind: "company" }>;

export function nameOf(kind: PartyKind, fields: Values): string {
  const parts = kind === "person" ? [fields.firstName, fields.lastName] : [fields.legalName];
  return parts.join(" ").trim().replace(/\s+/g, " ") || `Unnamed ${kind}`;
}

/** The fields for a name that came in one piece. A person's last name is what precedes a comma, or the last word. */
export function nameFields(kind: PartyKind, name: string): Values {
  const whole = name.trim().replace(/\s+/g, " ");
  if (kind === "company") return { legalName: whole };
  const [, last, first] = /^([^,]+?) ?, ?(.+)$/.exec(whole) ?? [];
  if (first && last) return { firstName: first, lastName: last };
  const words = whole.split(" ");
  return { firstName: words.slice(0, -1).join(" "), lastName: words.at(-1) ?? "" };
}

export function taxResidencesOf({ facts }: Party): { row: Row; country: string; number?: string }[] {
  return ROWS.flatMap((row) => {
    const country = facts[`tax.${row}.country`];
    return country ? [{ row, country, number: facts[`tax.${row}.number`] }] : [];
  });
}

export interface BankAccount {
  row: Row;
  iban: string;
  bic?: string;
  currency?: string;
  bankName?: string;
}

export function bankAccountsOf({ facts }: Party): BankAccount[] {
  return ROWS.flatMap((row) => {
    const [iban, bic] = [facts[`bank.${row}.iban`], facts[`bank.${row}.bic`]];
    const [currency, bankName] = [facts[`bank.${row}.currency`], facts[`bank.${row}.name`]];
    return iban ? [{ row, iban, bic, currency, bankName }] : [];
  });
}

export const duplicateSchema = z.object({
  party: partySummarySchema,
  /** "Same e-mail", "Same name and date of birth". */
  reasons: z.array(z.string()),
});
export type Duplicate = z.infer<typeof duplicateSchema>;
