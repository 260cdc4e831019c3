import { z } from "zod";
import { jsonNumber, numeric } from "../../request-body.ts";
import {
  answersTo,
  country,
  day,
  documentType,
  name,
  street,
  taxNumbers,
  terms,
  text,
} from "./person-rules.ts";
import { AML, APPROPRIATENESS, RISK } from "./sample-questions.ts";

const optional = text.optional();
const address = z.strictObject({ ...street, country });
const personType = z.enum(["legal_person", "natural_person"]);
const FRACTION = "must be between 0 and 1";

export const businessSchema = z.strictObject({
  external_id: optional,
  full_legal_name: text,
  business_name: optional,
  email: z.email().optional(),
  website: optional,
  address,
  legal_type: text,
  registration_number: text,
  lei_number: optional,
  service: optional,
  industry: text,
  tax_number: optional,
  vat_number: optional,
  nace_code: optional,
  account_purpose: optional,
  ext_risk_level: optional,
  ext_pep_status: optional,
  last_kyc_update: optional,
  next_kyc_update: optional,
  us_tax_residency: z.boolean().optional(),
  entity_tax_classification: z
    .string()
    .regex(
      /^(investment-entity-(managed|other)|financial-institution-other|publicly-traded-entity|government-central-bank|international-organisation|(active|passive)-nfe)$/,
    )
    .optional(),
  acting_on_own_behalf: z.boolean(),
  terms: terms.optional(),
  aml: answersTo(AML.business_user).optional(),
  appropriateness: answersTo(APPROPRIATENESS, "value").optional(),
  risk: answersTo(RISK).optional(),
  tax_identification_numbers: taxNumbers.optional(),
});

const identification = z.strictObject({
  type: documentType,
  number: text,
  issuing_country: country.optional(),
  issuing_authority: optional,
  issuing_date: day,
  expiration_date: day,
});
const person = { first_name: name, last_name: name, birth_date: day, citizenship: country, address };
const individual = z.strictObject({
  ...person,
  external_id: optional,
  email: z.email().optional(),
  phone: optional,
  birth_place: text,
  identification_document: identification,
});

/** By their part of the path. */
export const MEMBER_SCHEMAS: Readonly<Record<string, z.ZodObject>> = {
  "authorized-individuals": individual.extend({ ext_pep_status: optional }),
  individuals: individual,
  shareholders: z.strictObject({
    legal_name: text,
    person_type: personType,
    birth_date: day,
    residence: country,
    direct_ownership_percentage: jsonNumber.refine((share) => share.lte(1), FRACTION),
  }),
  "managing-directors": z.strictObject({
    legal_name: text,
    person_type: personType,
    legal_form: optional,
    register_number: optional,
    address: address.optional(),
  }),
  "beneficial-owners": z.strictObject({
    ...person,
    ownership_percentage: numeric.refine((share) => share.lte(1), FRACTION),
    place_of_birth: optional,
    ext_pep_status: optional,
    identification_document: identification.optional(),
    beneficial_owner_type: z.enum(["ownership", "control"]).optional(),
    beneficial_owner_controlling_person_type: z
      .string()
      .regex(
        /^(legal-person-(ownership|other-means|senior-official)|trust-(settlor|trustee|protector|beneficiary|other)|legal-arrangement-(settlor|trustee|protector|beneficiary|other)-equivalent)$/,
      )
      .optional(),
    tax_identification_numbers: taxNumbers.optional(),
  }),
};
