import { z } from "zod";
import type { Access } from "./contract/call.ts";
import { LIMITS } from "./limits.ts";
import { moneySchema } from "./money.ts";
import { detailSchema } from "./quotes.ts";
import { percentSchema } from "./settings.ts";
import { instantSchema } from "./time.ts";

export const approvalRulesSchema = z.object({
  /** An order waits if this much or more leaves or arrives. A bare ticker covers every network and rail. */
  amounts: z.array(moneySchema.extend({ amount: z.string() })).max(LIMITS.approvalAmountRules),
  newAddresses: z.boolean(),
  withdrawals: z.boolean(),
  submissions: z.boolean(),
  connections: z.boolean(),
  /** How far a new quote may be from the one that was approved. */
  tolerancePercent: percentSchema,
});
export type ApprovalRules = z.infer<typeof approvalRulesSchema>;

export const NO_RULES: ApprovalRules = {
  amounts: [],
  newAddresses: false,
  withdrawals: false,
  submissions: false,
  connections: false,
  tolerancePercent: "0.5",
};

export const RULE_SWITCHES = [
  { name: "newAddresses", title: "A payout or refund address not used before" },
  { name: "withdrawals", title: "Every withdrawal" },
  { name: "submissions", title: "A dossier's submission" },
  { name: "connections", title: "A change to a connection" },
] as const;

const approvalKindSchema = z.enum(["order", "refund", "submission", "connection", "rules"]);
export type ApprovalKind = z.infer<typeof approvalKindSchema>;

interface Approvers {
  access: Access;
  /** In words: "needs …". */
  who: string;
}
const TRADERS: Approvers = { access: "operate", who: "an operator or an administrator" };
const OFFICERS: Approvers = { access: "comply", who: "a compliance officer or an administrator" };

/** Whoever may ask for a thing may also approve it for someone else. */
export const APPROVERS: Readonly<Record<ApprovalKind, Approvers>> = {
  order: TRADERS,
  refund: TRADERS,
  submission: OFFICERS,
  connection: OFFICERS,
  rules: OFFICERS,
};

const approvalStateSchema = z.enum(["waiting", "approved", "rejected", "withdrawn", "void"]);
export type ApprovalState = z.infer<typeof approvalStateSchema>;

export const APPROVAL_STATE_LABELS: Readonly<Record<ApprovalState, string>> = {
  waiting: "Waiting",
  approved: "Approved",
  rejected: "Rejected",
  withdrawn: "Withdrawn",
  void: "Void",
};

const shownFactSchema = detailSchema.extend({
  /** What it is now, where the request would change it. */
  before: z.string().optional(),
  isAddress: z.boolean().optional(),
});
export type ShownFact = z.infer<typeof shownFactSchema>;

/** All that an approver is shown. */
const showingSchema = z.object({
  title: z.string(),
  /** The screen of what it is about. */
  route: z.string(),
  /** The rules that it matched. */
  reasons: z.array(z.string()),
  warnings: z.array(z.string()),
  parts: z.array(z.object({ title: z.string(), facts: z.array(shownFactSchema) })),
});
export type Showing = z.infer<typeof showingSchema>;

export const approvalSchema = showingSchema.extend({
  id: z.string(),
  kind: approvalKindSchema,
  state: approvalStateSchema,
  /** Of what is shown and what would be done. An approval names it. */
  fingerprint: z.string(),
  askedBy: z.object({ id: z.string(), name: z.string() }),
  askedAt: instantSchema,
  ending: z.object({ by: z.string(), at: instantSchema, reason: z.string().nullable() }).nullable(),
});
export type Approval = z.infer<typeof approvalSchema>;
