import { z } from "zod";
import { ACCEPTED, type Answers, type Finding, type Form, type Question } from "./onboarding.ts";

/** Why these values cannot answer the question. Null if they can, or if there are none. */
export function answerFault({ kind, choices = [] }: Question, values: readonly string[]): string | null {
  const [first] = values;
  if (first === undefined) return null;
  if (kind !== "multiple" && values.length > 1) return "Give one answer.";
  if (kind === "accept" && first !== ACCEPTED) return "Tick it or leave it empty.";
  if (kind === "date" && !z.iso.date().safeParse(first).success) return "Write the date as YYYY-MM-DD.";
  const isChoice = kind === "single" || kind === "multiple";
  const isOffered = (value: string) => choices.some((choice) => choice.value === value);
  return isChoice && !values.every(isOffered) ? "Pick from the answers on offer." : null;
}

export function answerInWords({ choices }: Question, values: readonly string[]): string {
  return values.map((value) => choices?.find((choice) => choice.value === value)?.label ?? value).join(", ");
}

export interface Asked {
  question: Question;
  /** Empty while it has no valid answer. */
  values: string[];
}

/** The questions that apply, in order. An answer to a follow-up that no longer applies counts for nothing. */
export function askedQuestions(questions: readonly Question[], given: Answers = {}): Asked[] {
  const typed = new Map(Object.entries(given));
  const asked = new Map<string, Asked>();
  for (const question of questions) {
    const { id, when, known } = question;
    if (when && !asked.get(when.questionId)?.values.some((value) => when.values.includes(value))) continue;
    const values = known?.values ?? typed.get(id) ?? [];
    asked.set(id, { question, values: known || !answerFault(question, values) ? values : [] });
  }
  return [...asked.values()];
}

function isSkipped(form: Form, asked: readonly Asked[]): boolean {
  return (
    Boolean(form.optional) && asked.every(({ question, values }) => question.known || values.length === 0)
  );
}

/** What a provider is told. */
export function validAnswers(form: Form, given?: Answers): Answers {
  const asked = askedQuestions(form.questions, given);
  const answered = isSkipped(form, asked) ? [] : asked.filter(({ values }) => values.length > 0);
  return Object.fromEntries(answered.map(({ question, values }) => [question.id, values]));
}

export function openQuestions(form: Form, given?: Answers): Finding[] {
  const asked = askedQuestions(form.questions, given);
  if (isSkipped(form, asked)) return [];
  return asked
    .filter(({ question, values }) => values.length === 0 && !question.optional && !question.known)
    .map(({ question }) => ({
      message: `${question.kind === "accept" ? "Not accepted yet" : "Not answered yet"}: ${question.label}`,
      ref: null,
      question: { formId: form.id, questionId: question.id },
    }));
}

/** Answers of one value each, as the fields of a link or an action are sent. */
export function singleValues(asked: readonly Asked[]): Record<string, string> {
  return Object.fromEntries(
    asked.flatMap(({ question, values }) => values.slice(0, 1).map((value) => [question.id, value])),
  );
}
