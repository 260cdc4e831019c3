import { z } from "zod";
import { amountSchema } from "./money.ts";
import { customerRefSchema, detailSchema } from "./quotes.ts";
import { instantSchema } from "./time.ts";

export const noticeKindSchema = z.enum([
  "top_up",
  "savings_confirmation",
  "tax_declaration",
  "settlement",
  "savings_plan",
  "report_ready",
]);
export type NoticeKind = z.infer<typeof noticeKindSchema>;

/** A kind with a next action needs a person. The others only inform. */
export const NOTICE_KINDS: Record<NoticeKind, { label: string; next: string | null }> = {
  top_up: {
    label: "Top up",
    next: "Check the balance, announce a deposit and transfer the money, so that customers can go on buying.",
  },
  savings_confirmation: {
    label: "Savings plan",
    next: "Reserve the customer's money and confirm the purchase in time, or it is skipped.",
  },
  tax_declaration: {
    label: "Tax declaration",
    next: "Ask the customer when and at what price they acquired it, and declare that.",
  },
  settlement: { label: "Settlement", next: null },
  savings_plan: { label: "Savings plan", next: null },
  report_ready: { label: "Report", next: null },
};

/** What a provider tells the desk that is about no order. */
export const noticeSchema = z.object({
  id: z.string(),
  connection: z.string(),
  kind: noticeKindSchema,
  /** The provider's id of what it is about: the transaction to confirm, the deposit to declare, the report. */
  reference: z.string(),
  /** Further ids of the provider's, as it wrote them: `savingsPlan`, `asset`, `fiat`. */
  remoteIds: z.record(z.string(), z.string()),
  accountRemoteId: z.string().nullable(),
  /** Null for the desk's own affairs, and for an account that no dossier is linked to. */
  customer: customerRefSchema.nullable(),
  message: z.string(),
  amount: amountSchema.nullable(),
  /** The ticker of `amount`. Null where the provider gave only an id that Bureau could not look up. */
  unit: z.string().nullable(),
  details: z.array(detailSchema),
  at: instantSchema,
  dueAt: instantSchema.nullable(),
  /** Bureau has not read it from the provider itself, so its figures rest on a delivery's signature. */
  onlyByWebhook: z.boolean(),
  /** True until it is done, for a kind that has a next action. */
  needsPerson: z.boolean(),
  done: z.object({ at: instantSchema, by: z.string(), note: z.string() }).nullable(),
});
export type DeskNotice = z.infer<typeof noticeSchema>;

const CUSTOMER_TABS: Partial<Record<NoticeKind, string>> = {
  savings_confirmation: "/savings",
  savings_plan: "/savings",
  tax_declaration: "/transfers",
};

/** The screen on which it is dealt with. */
export function noticeRoute({ kind, customer }: DeskNotice): string {
  if (kind === "top_up" || kind === "settlement") return "/back-office/settlement";
  // An account that has no dossier must be linked to one first.
  return customer ? `/customers/${customer.id}${CUSTOMER_TABS[kind] ?? ""}` : "/customers";
}
