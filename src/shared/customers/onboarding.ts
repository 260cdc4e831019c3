import { z } from "zod";
import { problemSchema } from "../errors.ts";
import { instantSchema } from "../time.ts";
import { fieldRefSchema } from "./party.ts";

/** Screens open only https addresses, and show any other as text. */
const webLinkSchema = z.object({ label: z.string(), url: z.string() });
export type WebLink = z.infer<typeof webLinkSchema>;

/** A label and a value, both in words: "Country", "Austria". */
const factSchema = z.object({ label: z.string(), value: z.string() });
export type Fact = z.infer<typeof factSchema>;

/** Something that is missing or that a provider does not accept, and where to put it right. */
const findingSchema = z.object({
  /** A sentence that stands alone, so it names the person if that is not the customer. */
  message: z.string(),
  ref: fieldRefSchema.nullable(),
  /** Set where the cause is an answer, not a fact of the dossier. */
  question: z.object({ formId: z.string(), questionId: z.string() }).optional(),
});
export type Finding = z.infer<typeof findingSchema>;

const questionSchema = z.object({
  /** Unique within its form, and the same from one fetch to the next. A new version of terms takes a new id. */
  id: z.string(),
  /**
   * `accept` is a tick for terms or a declaration: its answer is `ACCEPTED`, and who ticked it is recorded.
   * A `date` is YYYY-MM-DD. `secret` is for linking only, and is never stored as an answer.
   */
  kind: z.enum(["single", "multiple", "text", "date", "accept", "secret"]),
  label: z.string(),
  help: z.string().optional(),
  links: z.array(webLinkSchema).optional(),
  choices: z.array(z.object({ value: z.string(), label: z.string() })).optional(),
  optional: z.boolean().optional(),
  /** A follow-up: asked only while an earlier question of the form has one of these answers. */
  when: z.object({ questionId: z.string(), values: z.array(z.string()) }).optional(),
  /** The dossier answers this already. It is shown with its source, and not asked. */
  known: z.object({ values: z.array(z.string()), ref: fieldRefSchema.nullable() }).optional(),
});
export type Question = z.infer<typeof questionSchema>;

export const ACCEPTED = "accepted";

/** Terms, or a questionnaire. */
export const formSchema = z.object({
  /** Stable: `terms`, `aml`, `dac8/FR`. */
  id: z.string(),
  title: z.string(),
  description: z.string().optional(),
  /** May be left wholly unanswered. Once begun, it must be finished. */
  optional: z.boolean().optional(),
  questions: z.array(questionSchema),
});
export type Form = z.infer<typeof formSchema>;

/** By question id. Only a `multiple` question has more than one value. */
export const answersSchema = z.record(z.string(), z.array(z.string()));
export type Answers = z.infer<typeof answersSchema>;

export const acceptanceSchema = z.object({
  formId: z.string(),
  questionId: z.string(),
  /** The wording and the links, as they stood when ticked. */
  label: z.string(),
  links: z.array(webLinkSchema),
  by: z.string(),
  at: instantSchema,
});
export type Acceptance = z.infer<typeof acceptanceSchema>;

/** Something more that can be asked of a provider: resend an e-mail, add a bank account, off-board. */
const accountActionSchema = z.object({
  id: z.string(),
  /** On the button, and on the timeline: "Resend the document request". */
  label: z.string(),
  description: z.string().optional(),
  /** Asked in a dialog first. None may be `multiple`. */
  fields: z.array(questionSchema).optional(),
  /** What will happen, in a sentence or two. With it, the action is refused until a person confirms. */
  confirm: z.string().optional(),
  /** Cannot be undone. */
  danger: z.boolean().optional(),
  /** Changes nothing at the provider. */
  reads: z.boolean().optional(),
});
export type AccountAction = z.infer<typeof accountActionSchema>;

/** Things that the provider holds for the customer: bank accounts, files, accepted terms. */
const itemListSchema = z.object({
  id: z.string(),
  title: z.string(),
  items: z.array(
    z.object({
      /** The provider's id of the thing. */
      id: z.string(),
      title: z.string(),
      facts: z.array(factSchema),
      links: z.array(webLinkSchema).optional(),
      actions: z.array(accountActionSchema).optional(),
    }),
  ),
});
export type ItemList = z.infer<typeof itemListSchema>;

const accountStateSchema = z.enum([
  /** The account exists, and the desk has more to send. */
  "incomplete",
  "waiting_on_customer",
  "waiting_on_provider",
  "approved",
  "rejected",
  /** Off-boarded or inactivated. */
  "closed",
]);
export type AccountState = z.infer<typeof accountStateSchema>;

export const ACCOUNT_STATE_LABELS: Record<AccountState, string> = {
  incomplete: "Incomplete",
  waiting_on_customer: "Waiting on the customer",
  waiting_on_provider: "Waiting on the provider",
  approved: "Approved",
  rejected: "Rejected",
  closed: "Closed",
};

/** What a provider says of an account, in Bureau's words. It is stored and shown, so it holds no secret. */
export const standingSchema = z.object({
  /** A word that Bureau does not know is `waiting_on_provider`, and is quoted in a fact. */
  state: accountStateSchema,
  /** One sentence: where things stand, and who must do what. */
  summary: z.string(),
  /** Why it was rejected or is held up, each a plain sentence. */
  reasons: z.array(z.string()),
  facts: z.array(factSchema),
  /** To hand to the customer, such as the link to identify themselves. */
  links: z.array(webLinkSchema),
  lists: z.array(itemListSchema),
});
export type Standing = z.infer<typeof standingSchema>;

export function isSettled(standing: Standing | null): boolean {
  return standing?.state === "approved" || standing?.state === "rejected" || standing?.state === "closed";
}

/** One value that leaves the desk. Its label is unique within its step. */
export const sentValueSchema = factSchema.extend({ ref: fieldRefSchema.optional() });
export type SentValue = z.infer<typeof sentValueSchema>;

const changeSchema = z.enum(["create", "update", "delete"]);
export type Change = z.infer<typeof changeSchema>;

/** A step as the officer reviews it. */
const stepViewSchema = z.object({
  key: z.string(),
  change: changeSchema,
  title: z.string(),
  /** Empty for a delete. */
  values: z.array(sentValueSchema),
  /** What was sent last time. Empty for a create. */
  before: z.array(sentValueSchema),
});
export type StepView = z.infer<typeof stepViewSchema>;

export const stepProgressSchema = stepViewSchema.extend({
  /** `started` is in flight while its submission runs, and in doubt otherwise. `found` was there already. */
  state: z.enum(["pending", "started", "done", "found", "refused"]),
  finishedAt: instantSchema.nullable(),
});
export type StepProgress = z.infer<typeof stepProgressSchema>;

export const submissionSchema = z.object({
  id: z.string(),
  /**
   * `interrupted` goes on by itself. `undecided` waits for a person, since the provider cannot tell whether a step
   * arrived. The last three are ends: what is left over comes up in the next plan.
   */
  state: z.enum(["running", "interrupted", "undecided", "done", "refused", "stopped"]),
  by: z.string(),
  at: instantSchema,
  steps: z.array(stepProgressSchema),
  problem: problemSchema.nullable(),
  /** The provider's objections, each at its field. */
  findings: z.array(findingSchema),
});
export type Submission = z.infer<typeof submissionSchema>;

export function isUnfinished({ state }: Pick<Submission, "state">): boolean {
  return state === "running" || state === "interrupted" || state === "undecided";
}

/** All that is shown of one customer at one connection. */
export const accountViewSchema = z.object({
  connection: z.string(),
  providerName: z.string(),
  /** Null until the customer is signed up or linked. */
  remoteId: z.string().nullable(),
  linked: z.boolean(),
  standing: standingSchema.nullable(),
  checkedAt: instantSchema.nullable(),
  /** Why the connection, its forms or the account's state could not be read. */
  problem: problemSchema.nullable(),
  /** Facts of the dossier first, then open questions. Nothing is submitted until it is empty. */
  checklist: z.array(findingSchema),
  /** Null until they have been fetched. */
  forms: z.array(formSchema).nullable(),
  answers: z.record(z.string(), answersSchema),
  acceptances: z.array(acceptanceSchema),
  /** Null while the checklist is not empty or a submission is unfinished. No steps means that the provider is up to date. */
  plan: z
    .object({
      fingerprint: z.string(),
      steps: z.array(stepViewSchema),
      /** Changes that this provider takes no request for. */
      unsendable: z.array(stepViewSchema),
    })
    .nullable(),
  /** The latest. */
  submission: submissionSchema.nullable(),
  linkFields: z.array(questionSchema),
  actions: z.array(accountActionSchema),
});
export type AccountView = z.infer<typeof accountViewSchema>;

export const actionReportSchema = z.object({
  /** What happened, in a sentence. It goes on the timeline. */
  message: z.string(),
  facts: z.array(factSchema).optional(),
  links: z.array(webLinkSchema).optional(),
});
export type ActionReport = z.infer<typeof actionReportSchema>;

export const PHASE_LABELS = {
  not_submitted: "Not submitted",
  ready: "Ready",
  running: "Submitting",
  interrupted: "Paused",
  undecided: "Needs a decision",
  refused: "Submission refused",
  unread: "Not checked yet",
  ...ACCOUNT_STATE_LABELS,
};
export type Phase = keyof typeof PHASE_LABELS;

/** The one word for an account. A submission that needs watching comes before what the provider last said. */
export function phaseOf({ submission, standing, remoteId, plan }: AccountView): Phase {
  const state = submission?.state;
  if (state === "running" || state === "interrupted" || state === "undecided") return state;
  if (state === "refused" && !isSettled(standing)) return state;
  if (remoteId !== null) return standing?.state ?? "unread";
  return plan ? "ready" : "not_submitted";
}
