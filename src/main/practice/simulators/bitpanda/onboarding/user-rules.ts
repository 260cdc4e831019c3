import { z } from "zod";
import {
  answersTo,
  country,
  day,
  documentType,
  integer,
  name,
  street,
  taxNumbers,
  terms,
  text,
} from "./person-rules.ts";
import { ACCOUNT_LEVELS, AML, APPROPRIATENESS, CATEGORISATION, DAC8, FATCA } from "./sample-questions.ts";

const language = z.string().regex(/^[a-z]{2}$/);

export const profileSchema = z.strictObject({
  email: z.email(),
  phone: z.string().regex(/^\+[1-9]\d{6,14}$/, "must be in E.164 format"),
  first_name: name,
  last_name: name,
  language,
  country,
  terms,
  aml: answersTo(AML.user),
  appropriateness: answersTo(APPROPRIATENESS, "value").optional(),
  client_categorization: answersTo(CATEGORISATION).optional(),
  dac8: z.record(country, answersTo(DAC8)).optional(),
  verification: z.strictObject({
    report: z.uuid(),
    files: z.array(z.uuid()).min(1),
    provider: text,
    token: text.optional(),
    issuing_date: day,
    issuing_authority: text.optional(),
    issuing_country: country.optional(),
    expiration_date: day,
    verification_date: day,
    address: z.strictObject({ ...street, country_of_residence: country }),
    gender: text,
    birth_date: day,
    birth_place: text,
    national_id: text,
    mrz_code: text.optional(),
    document_type: documentType,
    language,
  }),
  tax_identification_numbers: taxNumbers.optional(),
  ext_compliance: z
    .strictObject({ ext_pep_statuses: z.array(text), ext_user_risk_level: text })
    .partial()
    .optional(),
  account_level_id: integer.refine((id) => ACCOUNT_LEVELS.some((level) => level.id === id)).optional(),
  external_id: text.optional(),
});
export type Profile = z.infer<typeof profileSchema>;

export const newUserSchema = profileSchema.extend({ fatca: answersTo(FATCA) });

export const offboardingSchema = z.strictObject({
  reason: z.enum([
    "business_relation_end",
    "compliance",
    "deceased",
    "dunning_unsuccessful",
    "insolvency",
    "mentally_incapacitated",
    "other",
  ]),
  first_notice_of_termination: day.optional(),
  country_of_residence: country.optional(),
  liquidate_assets: z.boolean().optional(),
});
