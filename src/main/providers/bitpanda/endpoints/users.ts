import { z } from "zod";
import { flagField, listField, partField, textField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";
import { TERM } from "./questionnaires.ts";

/** The names of a nested object's fields, as a declaration lists them. */
export function within<const Outer extends string, const Inner extends string>(
  outer: Outer,
  inner: readonly Inner[],
): `${Outer}.${Inner}`[] {
  return inner.map((name) => `${outer}.${name}` as const);
}

export const ANSWER = ["question_id", "answer_id", "answer_value"] as const;

/** What people and businesses are both asked. A tax number's fields are those of the older `tax` (assumed). */
export const DECLARATIONS = [
  "terms",
  ...within("aml", ANSWER),
  ...within("appropriateness", ["question_id", "answer_id", "value"]),
  ...within("tax_identification_numbers", ["id", "residence"]),
] as const;

const PROFILE = [
  ...(["external_id", "email", "phone", "first_name", "last_name", "language", "country"] as const),
  ...(["account_level_id", "dac8"] as const),
  ...DECLARATIONS,
  ...within("client_categorization", ANSWER),
  ...within("verification", ["report", "files", "provider", "token", "verification_date", "language"]),
  ...within("verification", [
    "gender",
    "birth_date",
    "birth_place",
    "document_type",
    "national_id",
    "mrz_code",
  ]),
  ...within("verification", ["issuing_date", "issuing_authority", "issuing_country", "expiration_date"]),
  ...within("verification.address", ["street", "city", "zip_code", "country_of_residence"]),
  ...within("ext_compliance", ["ext_pep_statuses", "ext_user_risk_level"]),
] as const;

const user = z.object({
  id: textField,
  type: textField,
  verified: flagField,
  active: flagField,
  trading_active: flagField,
  registered_at: textField,
  appropriateness_tag: partField({
    short_name: textField,
    requires_test_completion: flagField,
    requires_test_resubmission: flagField,
  }),
  terms_not_accepted: listField(textField),
});
export type WireUser = z.infer<typeof user>;

export const USERS = {
  create: {
    method: "POST",
    path: "/v2/users",
    acts: true,
    body: [...PROFILE, ...within("fatca", ANSWER)],
    reply: one({ id: idField }),
    assumed: "both",
  },
  list: {
    method: "GET",
    path: "/v2/users",
    query: ["id", "size"],
    reply: many(user.shape),
    assumed: "reply",
  },
  search: {
    method: "GET",
    path: "/v1/users",
    query: ["email"],
    reply: many({ id: idField, phone: textField, external_id: textField }),
    assumed: "reply",
  },
  details: { method: "GET", path: "/v2/users/{User-ID}", query: ["user_journey[]"], reply: one(user.shape) },
  update: {
    method: "PATCH",
    path: "/v2/users/{User-ID}",
    acts: true,
    body: PROFILE,
    reply: "none",
    assumed: "body",
  },
  offboard: {
    method: "POST",
    path: "/v1/users/{User-ID}/off-boarding",
    acts: true,
    body: ["reason", "first_notice_of_termination", "country_of_residence", "liquidate_assets"],
    reply: "none",
  },
  inactivate: { method: "PATCH", path: "/v1/users/{User-ID}/inactivate", acts: true, reply: "none" },
  acceptedTerms: {
    method: "GET",
    path: "/v2/users/{User-ID}/terms",
    reply: many({ ...TERM, accepted_at: textField }),
    assumed: "reply",
  },
  addFiles: {
    method: "POST",
    path: "/v2/users/{User-ID}/verification",
    acts: true,
    body: ["files"],
    reply: "none",
  },
  acceptFinalCheck: {
    method: "POST",
    path: "/v1/users/{User-ID}/accept-final-check",
    acts: true,
    reply: "none",
  },
} as const satisfies Area;
