import { z } from "zod";
import { flagField, partField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

const forUser = { user: "required", aside: true, assumed: "reply" } as const;

const report = {
  id: idField,
  type: textField,
  status: textField,
  from: textField,
  to: textField,
  created_at: timeField,
};
export type ListedReport = z.infer<z.ZodObject<typeof report>>;

export const REPORTS = {
  types: {
    method: "GET",
    path: "/v1/reports/user-reports/types",
    user: "required",
    aside: true,
    reply: z.object({ data: z.array(idField) }),
  },
  list: {
    ...forUser,
    method: "GET",
    path: "/v1/reports/user-reports",
    query: ["type", "after", "page_size"],
    reply: z.object({ items: z.array(z.object(report)), end_cursor: textField, has_next_page: flagField }),
  },
  create: {
    ...forUser,
    method: "POST",
    path: "/v1/reports/user-reports",
    acts: true,
    body: ["from", "to"],
    // A 202 may hold nothing.
    reply: z.object({ data: partField({ id: textField }) }).nullable(),
  },
  link: {
    ...forUser,
    method: "GET",
    path: "/v1/reports/user-reports/{reportId}",
    reply: one({ ...report, id: textField, download_url: textField }),
  },
} as const satisfies Area;

export const TAX = {
  status: {
    ...forUser,
    method: "GET",
    path: "/v1/tax-status",
    reply: many({ tax_rule_id: idField, is_eligible: flagField }),
  },
  update: {
    ...forUser,
    method: "PUT",
    path: "/v1/tax-status/{Tax-rule-ID}",
    acts: true,
    body: ["is_eligible"],
    reply: one({ is_eligible: flagField }),
  },
} as const satisfies Area;
