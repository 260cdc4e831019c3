import { z } from "zod";
import { instantSchema } from "../time.ts";
import { choiceSchema } from "./choices.ts";
import { partySummarySchema } from "./party.ts";

export const CASE_STATES = {
  draft: "Draft",
  ready: "Ready",
  waiting_customer: "Waiting on the customer",
  waiting_provider: "Waiting on the provider",
  approved: "Approved",
  rejected: "Rejected",
  review_due: "Review due",
} as const;
export const caseStateSchema = choiceSchema(CASE_STATES);
export type CaseState = z.infer<typeof caseStateSchema>;

/** Where the desk stands with a customer. */
export const caseSchema = z.object({
  state: caseStateSchema,
  /** The queue shows a case's age from here. */
  stateSince: instantSchema,
  /** Why it is in this state, as a sentence. */
  reason: z.string().nullable(),
  assignee: z.string().nullable(),
  /** When it was last approved or reviewed. */
  reviewedAt: instantSchema.nullable(),
  /** `YYYY-MM-DD`. On this day an approved case becomes `review_due`. */
  reviewOn: z.string().nullable(),
  openedAt: instantSchema,
});
export type Case = z.infer<typeof caseSchema>;

/** A row of the queue. */
export const customerSummarySchema = partySummarySchema.extend({ case: caseSchema });
export type CustomerSummary = z.infer<typeof customerSummarySchema>;

export const caseEntrySchema = z.object({
  seq: z.number(),
  at: instantSchema,
  actor: z.string(),
  /** `case.note`, `case.state`, `party.edited`, `document.added`. */
  action: z.string(),
  /** A sentence; for `case.note`, the note. */
  text: z.string(),
});
export type CaseEntry = z.infer<typeof caseEntrySchema>;

export const expirySchema = z.object({
  /** Whose document it is: a customer, or a director or an owner of one. */
  party: partySummarySchema,
  /** "Passport". */
  label: z.string(),
  expiresOn: z.string(),
  /** Where the date is kept: in the dossier, or with a file. */
  path: z.enum(["identity.expiresOn", "documents"]),
  hasExpired: z.boolean(),
  /** The dossiers that it concerns. Never empty. */
  customers: z.array(partySummarySchema),
});
export type Expiry = z.infer<typeof expirySchema>;
