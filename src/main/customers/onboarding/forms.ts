import { isDeepStrictEqual } from "node:util";
import type { Acceptance, Answers, Form, Question } from "../../../shared/customers/onboarding.ts";
import {
  answerFault,
  answerInWords,
  askedQuestions,
  singleValues,
} from "../../../shared/customers/questions.ts";
import { BureauError } from "../../../shared/errors.ts";
import { now } from "../../workspace/context.ts";
import { readAccount } from "./accounts.ts";
import { applicantOf } from "./applicant.ts";
import { currentAccount, type Filing, saveFiling, type TimelineEvent } from "./filing.ts";

export async function fetchForms(filing: Filing): Promise<void> {
  const { context, key, onboarding } = filing;
  const applicant = applicantOf(context, key.customerId);
  const { forms, reference = null } = await onboarding.prepare(applicant, currentAccount(filing));
  const preparation = { forms, reference };
  const stored = readAccount(context.db, key).preparation;
  if (isDeepStrictEqual(stored, JSON.parse(JSON.stringify(preparation)))) return;
  saveFiling(filing, { account: (account) => ({ ...account, preparation }) });
}

function checked(question: Question, typed: readonly string[]): string[] {
  const values = [...new Set(typed.map((value) => value.trim()).filter(Boolean))];
  const fault = answerFault(question, values);
  if (fault) throw new BureauError("invalid_input", `${question.label}: ${fault}`, { field: question.id });
  return values;
}

function answerable(form: Form, questionId: string): Question {
  const question = form.questions.find(({ id }) => id === questionId);
  if (question && !question.known && question.kind !== "secret") return question;
  const message = `"${form.title}" does not ask that question any more. Nothing was saved.`;
  throw new BureauError("not_found", message, { field: questionId });
}

function eventFor(connection: string, form: Form, question: Question, values: string[]): TimelineEvent {
  const detail = { formId: form.id, questionId: question.id, values };
  if (question.kind === "accept") {
    const text = `${values.length > 0 ? "Recorded" : "Took back"} the acceptance of "${question.label}" for ${connection}.`;
    return { action: "account.terms", text, detail: { ...detail, links: question.links ?? [] } };
  }
  const text = `Answered "${question.label}" for ${connection}: ${answerInWords(question, values) || "left blank"}.`;
  return { action: "account.answered", text, detail };
}

export function saveAnswers(filing: Filing, formId: string, typed: Answers): void {
  const { context, key } = filing;
  const record = readAccount(context.db, key);
  const form = record.preparation?.forms.find(({ id }) => id === formId);
  if (!form) throw new BureauError("not_found", `${key.connection} has no such form now. Nothing was saved.`);
  const given = record.answers[formId] ?? {};
  const changes = Object.entries(typed)
    .map(([id, values]) => {
      const question = answerable(form, id);
      return { question, values: checked(question, values) };
    })
    .filter(({ question, values }) => !isDeepStrictEqual(given[question.id] ?? [], values));
  if (changes.length === 0) return;

  const changed = new Map(changes.map(({ question, values }) => [question.id, values]));
  const accepted = changes
    .filter(({ question, values }) => question.kind === "accept" && values.length > 0)
    .map(({ question: { id, label, links = [] } }): Acceptance => {
      return { formId, questionId: id, label, links, by: context.actor, at: now(context) };
    });
  const kept = record.acceptances.filter((each) => each.formId !== formId || !changed.has(each.questionId));
  saveFiling(filing, {
    account: (account) => ({
      ...account,
      answers: { ...account.answers, [formId]: { ...given, ...Object.fromEntries(changed) } },
      acceptances: [...kept, ...accepted],
    }),
    events: changes.map(({ question, values }) => eventFor(key.connection, form, question, values)),
  });
}

/** The fields of a link or an action, checked. No message quotes a value, which may be a secret. */
export function checkedInput(
  fields: readonly Question[],
  input: Record<string, string>,
): Record<string, string> {
  const typed = fields.map((field) => [field.id, checked(field, [input[field.id] ?? ""])]);
  const asked = askedQuestions(fields, Object.fromEntries(typed));
  const missing = asked.find(({ question, values }) => values.length === 0 && !question.optional)?.question;
  if (missing) throw new BureauError("invalid_input", `${missing.label} is missing.`, { field: missing.id });
  return singleValues(asked);
}
