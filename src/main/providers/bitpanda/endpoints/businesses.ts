import { z } from "zod";
import { textField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";
import { ANSWER, DECLARATIONS, within } from "./users.ts";

// Assumed, after a user's verification: the page shows both collapsed.
const ADDRESS = within("address", ["street", "city", "zip_code", "country"]);
const DOCUMENT = within("identification_document", [
  "type",
  "number",
  "issuing_country",
  "issuing_authority",
  "issuing_date",
  "expiration_date",
]);

const BUSINESS = [
  ...(["external_id", "full_legal_name", "business_name", "email", "website", "legal_type"] as const),
  ...(["registration_number", "lei_number", "service", "industry", "tax_number", "vat_number"] as const),
  ...(["nace_code", "account_purpose", "ext_risk_level", "ext_pep_status", "us_tax_residency"] as const),
  ...(["entity_tax_classification", "acting_on_own_behalf"] as const),
  ...ADDRESS,
  ...DECLARATIONS,
  ...within("risk", ANSWER),
] as const;

const business = { id: idField, user_id: textField, external_id: textField, status: textField };

export const BUSINESSES = {
  list: {
    method: "GET",
    path: "/v1/businesses",
    query: ["external_id", "pid", "page", "page_size"],
    reply: many(business),
    assumed: "reply",
  },
  create: {
    method: "POST",
    path: "/v1/businesses",
    acts: true,
    body: BUSINESS,
    reply: one(business),
    assumed: "both",
  },
  details: { method: "GET", path: "/v1/businesses/{Business-ID}", reply: one(business), assumed: "reply" },
  update: {
    method: "PATCH",
    path: "/v1/businesses/{Business-ID}",
    acts: true,
    body: BUSINESS,
    reply: "none",
    assumed: "body",
  },
} as const satisfies Area;

const member = z.object({
  id: idField,
  external_id: textField,
  legal_name: textField,
  first_name: textField,
  last_name: textField,
  birth_date: textField,
  ownership_percentage: textField,
  direct_ownership_percentage: textField,
});
export type WireMember = z.infer<typeof member>;

/** The five endpoints of one kind of person or company that belongs to a business. */
function memberEndpoints(segment: string, idName: string, body: readonly string[]) {
  const all: string = `/v1/businesses/{Business-ID}/${segment}`;
  const each: string = `${all}/{${idName}}`;
  const endpoints = {
    create: { method: "POST", path: all, acts: true, body, reply: one({ id: idField }), assumed: "both" },
    list: {
      method: "GET",
      path: all,
      query: ["page", "page_size"],
      reply: many(member.shape),
      assumed: "reply",
    },
    details: { method: "GET", path: each, reply: one(member.shape), assumed: "reply" },
    update: { method: "PATCH", path: each, acts: true, body, reply: "none", assumed: "body" },
    remove: { method: "DELETE", path: each, acts: true, reply: "none" },
  } as const satisfies Area;
  return { idName, endpoints };
}

const PERSON = ["first_name", "last_name", "birth_date", "citizenship", ...ADDRESS, ...DOCUMENT];
const INDIVIDUAL = [...PERSON, "external_id", "email", "phone", "birth_place"];

export const MEMBERS = {
  authorised: memberEndpoints("authorized-individuals", "Authorized-Individual-ID", [
    ...INDIVIDUAL,
    "ext_pep_status",
  ]),
  director: memberEndpoints("managing-directors", "Managing-Director-ID", [
    ...["legal_name", "person_type", "legal_form", "register_number"],
    ...ADDRESS,
  ]),
  shareholder: memberEndpoints("shareholders", "Shareholder-ID", [
    ...["legal_name", "person_type", "birth_date", "residence", "direct_ownership_percentage"],
  ]),
  owner: memberEndpoints("beneficial-owners", "Beneficial-Owner-ID", [
    ...PERSON,
    ...["ownership_percentage", "place_of_birth", "ext_pep_status"],
    ...["beneficial_owner_type", "beneficial_owner_controlling_person_type"],
    ...within("tax_identification_numbers", ["id", "residence"]),
  ]),
  individual: memberEndpoints("individuals", "Individual-ID", INDIVIDUAL),
};
export type MemberKind = keyof typeof MEMBERS;

export const MEMBER_AREAS: readonly Area[] = Object.values(MEMBERS).map(({ endpoints }) => endpoints);
