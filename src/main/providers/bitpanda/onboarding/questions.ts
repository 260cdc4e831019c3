import type { Form, Question } from "../../../../shared/customers/onboarding.ts";
import type { Party } from "../../../../shared/customers/party.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import type { WireQuestion } from "../endpoints/questionnaires.ts";
import { knownAnswer } from "./known-answers.ts";

// Bitpanda's questions are a tree, and a form is a list. So a question's id is its route, "3/7", since one follow-up
// may hang under several questions. The words that an answer asks for are a question of their own, "3/7#12".

type WireAnswer = WireQuestion["answers"][number];

function toQuestion(asked: WireQuestion, id: string, when: Question["when"], party: Party): Question {
  const label = asked.question ?? asked.title ?? `Question ${asked.id}`;
  const help = [asked.question && asked.title, asked.instruction].filter(Boolean).join(". ") || undefined;
  if (asked.answers.length === 0) return { id, kind: "text", label, help, when };
  const choices = asked.answers.map(({ id: value, answer, description }) => ({
    value,
    label: [answer, description].filter(Boolean).join(": ") || `Answer ${value}`,
  }));
  const kind = /multi|checkbox/i.test(asked.style ?? "") ? "multiple" : "single";
  return { id, kind, label, help, when, choices, known: knownAnswer(label, choices, party) };
}

export function toQuestions(listed: readonly WireQuestion[], party: Party): Question[] {
  const questions: Question[] = [];
  const followUpsOf = ({ nested_questions, next_item_id }: WireAnswer) => [
    ...nested_questions,
    ...listed.filter(({ id }) => id === next_item_id),
  ];

  function add(asked: WireQuestion, above: readonly WireQuestion[], when: Question["when"]): void {
    if (above.includes(asked)) return;
    const route = [...above, asked];
    const id = route.map((each) => each.id).join("/");
    const twin = questions.find((each) => each.id === id);
    if (twin) return void twin.when?.values.push(...(when?.values ?? []));
    if (questions.length >= LIMITS.formQuestions) {
      throw new BureauError("too_large", `A questionnaire has more than ${LIMITS.formQuestions} questions.`);
    }
    // One with parts and no answers is only their heading.
    if (asked.answers.length > 0 || asked.parts.length === 0)
      questions.push(toQuestion(asked, id, when, party));
    for (const answer of asked.answers) {
      const chosen = () => ({ questionId: id, values: [answer.id] });
      const label = `More about "${answer.answer ?? answer.id}"`;
      if (answer.requires_value)
        questions.push({ id: `${id}#${answer.id}`, kind: "text", label, when: chosen() });
      for (const followUp of followUpsOf(answer)) add(followUp, route, chosen());
    }
    for (const part of asked.parts) add(part, route, when && { ...when, values: [...when.values] });
  }

  const leadsTo = (from: WireQuestion): (string | null)[] => [
    ...from.answers.flatMap((answer) => [answer.next_item_id, ...answer.nested_questions.flatMap(leadsTo)]),
    ...from.parts.flatMap(leadsTo),
  ];
  const followUpIds = new Set(listed.flatMap(leadsTo));
  for (const [index, asked] of listed.entries()) {
    if (index === 0 || !followUpIds.has(asked.id)) add(asked, [], undefined);
  }
  return questions;
}

/** Bitpanda's ids are integers in a request. */
export function wireId(id: string): number | string {
  return /^\d{1,15}$/.test(id) ? Number(id) : id;
}

export interface GivenAnswer {
  question: Question;
  entry: Record<string, unknown>;
}

/** One entry for each answer chosen or written. `wordsField` is the name under which free text goes. */
export function toWireAnswers(
  form: Form,
  answers: Record<string, string[]>,
  wordsField: string,
): GivenAnswer[] {
  return form.questions
    .filter(({ id }) => !id.includes("#"))
    .flatMap((question) =>
      (answers[question.id] ?? []).map((value) => {
        const question_id = wireId(question.id.replace(/.*\//, ""));
        const [words] = question.kind === "text" ? [value] : (answers[`${question.id}#${value}`] ?? []);
        const answer_id = question.kind === "text" ? undefined : wireId(value);
        return { question, entry: { question_id, answer_id, [wordsField]: words } };
      }),
    );
}
