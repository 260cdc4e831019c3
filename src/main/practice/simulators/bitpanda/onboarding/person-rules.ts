import { z } from "zod";
import { toInstant } from "../../../../../shared/time.ts";
import { jsonNumber } from "../../request-body.ts";
import { invalid } from "../envelope.ts";
import { type SampleQuestion, TERMS } from "./sample-questions.ts";

// What users, businesses and their people are all held to.

export const text = z.string().min(1);
export const country = z.string().regex(/^[A-Z]{2}$/);
export const day = z.iso.date();
export const name = z.string().regex(/^[\p{L}\p{M} ,.'-]+$/u, "may hold only letters, spaces and , . - '");
export const integer = jsonNumber.refine((value) => value.isInteger()).transform((value) => value.toNumber());
export const documentType = z.enum([
  "passport",
  "id_card",
  "paper_id",
  "driving_licence",
  "residence_permit",
]);
export const taxNumbers = z.array(z.strictObject({ id: text, residence: country }));
export const street = { street: text, city: text, zip_code: text };

export const terms = z.array(integer).refine((ids) => {
  const needed = TERMS.filter(({ journeys }) => journeys.includes("onboarding"));
  return (
    needed.every(({ shown }) => ids.includes(shown.id)) &&
    ids.every((id) => TERMS.some(({ shown }) => shown.id === id))
  );
}, "must name the mandatory terms, and no unknown ones");

type Given = Record<string, unknown>;

function answersAll(
  questions: readonly SampleQuestion[],
  given: readonly Given[],
  wordsField: string,
): boolean {
  return questions.every(({ id, style, answers }) => {
    const entries = given.filter(({ question_id }) => question_id === id);
    if (entries.length === 0 || (entries.length > 1 && style === "selector")) return false;
    return entries.every((entry) => {
      const answer = answers.find((each) => each.id === entry.answer_id);
      if (!answer || (answer.requires_value && !entry[wordsField])) return false;
      return answersAll(answer.nested_questions ?? [], given, wordsField);
    });
  });
}

export function answersTo(
  questions: readonly SampleQuestion[],
  wordsField = "answer_value",
): z.ZodType<Given[]> {
  const entry = z.strictObject({ question_id: integer, answer_id: integer, [wordsField]: text.optional() });
  return z
    .array(entry)
    .refine(
      (given) => answersAll(questions, given, wordsField),
      "must answer every question with an answer on offer",
    );
}

export function checkAge(field: string, birthDay: string, nowMs: number): void {
  const compact = (date: string) => Number(date.slice(0, 10).replaceAll("-", ""));
  const age = Math.floor((compact(toInstant(nowMs)) - compact(birthDay)) / 10_000);
  if (age < 18 || age > 100) throw invalid(field, "must give an age from 18 to 100");
}

/** An update's shape: any field may be left out, and one that is optional may be cleared with null. */
export function changesTo(schema: z.ZodObject): z.ZodType<Given> {
  const fields = Object.entries<z.ZodType>(schema.shape).map(([field, rule]) => [
    field,
    rule instanceof z.ZodOptional ? rule.nullable() : rule.optional(),
  ]);
  return z.strictObject(Object.fromEntries(fields));
}

export function withChanges(facts: Given, changes: Given): Given {
  return Object.fromEntries(Object.entries({ ...facts, ...changes }).filter(([, value]) => value !== null));
}
