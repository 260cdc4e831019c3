import { type AccountView, type Finding, isUnfinished } from "../../../shared/customers/onboarding.ts";
import { openQuestions, validAnswers } from "../../../shared/customers/questions.ts";
import { toProblem } from "../../../shared/errors.ts";
import { sha256 } from "../../audit/log.ts";
import { providerNamed } from "../../connections/fields.ts";
import { listConnections } from "../../connections/records.ts";
import type { Applicant } from "../../providers/onboarding.ts";
import type { Context } from "../../workspace/context.ts";
import { type AccountKey, keyOf, readAccount, toAccount } from "./accounts.ts";
import { applicantOf } from "./applicant.ts";
import { type Difference, differenceOf } from "./difference.ts";
import type { Filing } from "./filing.ts";
import { latestSubmission } from "./submissions.ts";

export interface Review {
  checklist: Finding[];
  plan: (Difference & { fingerprint: string }) | null;
}

/** What is missing, or else what would be sent. It needs no network. */
export function reviewOf({ context, key, onboarding }: Filing, applicant: Applicant): Review {
  const record = readAccount(context.db, key);
  const { forms, reference } = record.preparation ?? { forms: [], reference: null };
  const answers = Object.fromEntries(
    forms.map((form) => [form.id, validAnswers(form, record.answers[form.id])]),
  );
  const acceptances = record.acceptances.filter(({ formId, questionId }) => answers[formId]?.[questionId]);
  const account = toAccount(context.vault, record);
  const application = { ...applicant, forms, reference, account, answers, acceptances };
  const checklist = [
    ...onboarding.checklist(application),
    ...forms.flatMap((form) => openQuestions(form, record.answers[form.id])),
  ];
  const latest = latestSubmission(context.db, key);
  if (checklist.length > 0 || !record.preparation || (latest && isUnfinished(latest))) {
    return { checklist, plan: null };
  }
  const difference = differenceOf(onboarding.plan(application), record.deliveries);
  // With the last submission in it, a fingerprint is good for one submission, even of the same steps again.
  const fingerprint = sha256(JSON.stringify([key, record.remoteId, latest?.id, difference.steps]));
  return { checklist, plan: { ...difference, fingerprint } };
}

function storedView({ db }: Context, key: AccountKey, providerName: string): AccountView {
  const record = readAccount(db, key);
  const { connection, remoteId, linked, standing, checkedAt, problem, answers, acceptances } = record;
  return {
    ...{ connection, providerName, remoteId, linked, standing, checkedAt, problem, answers, acceptances },
    forms: record.preparation?.forms ?? null,
    submission: latestSubmission(db, key),
    checklist: [],
    plan: null,
    linkFields: [],
    actions: [],
  };
}

export function viewOf(
  filing: Filing,
  applicant = applicantOf(filing.context, filing.key.customerId),
): AccountView {
  const { context, key, link, onboarding } = filing;
  return {
    ...storedView(context, key, link.provider.name),
    ...reviewOf(filing, applicant),
    linkFields: onboarding.linkFields,
    actions: onboarding.actions(applicant, toAccount(context.vault, readAccount(context.db, key))),
  };
}

export async function listViews(context: Context, customerId: string): Promise<AccountView[]> {
  const applicant = applicantOf(context, customerId);
  const views = listConnections(context.db).map(async (connection) => {
    const key = keyOf(applicant.dossier.customer.id, connection);
    let onboards = readAccount(context.db, key).remoteId !== null;
    try {
      const link = await context.links.open(connection.name);
      const { onboarding } = link.client;
      onboards = onboarding !== undefined;
      return onboarding ? [viewOf({ context, key, link, onboarding }, applicant)] : [];
    } catch (error) {
      // A reviewer has no keys, and one connection's trouble must not hide the others.
      const stored = storedView(context, key, providerNamed(connection.provider).name);
      return onboards ? [{ ...stored, problem: toProblem(error) }] : [];
    }
  });
  return (await Promise.all(views)).flat();
}
