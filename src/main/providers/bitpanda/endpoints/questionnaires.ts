import { z } from "zod";
import { flagField, textField } from "../../reply-fields.ts";
import { type Area, idField, many } from "../endpoint.ts";

export interface WireQuestion {
  id: string;
  question: string | null;
  title: string | null;
  instruction: string | null;
  style: string | null;
  answers: {
    id: string;
    answer: string | null;
    description: string | null;
    next_item_id: string | null;
    requires_value: boolean | null;
    nested_questions: WireQuestion[];
  }[];
  parts: WireQuestion[];
}

function optionalList<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
}

/** Documented for client categorisation, but for `requires_value`. Assumed for the other questionnaires. */
const question: z.ZodType<WireQuestion> = z.lazy(() =>
  z.object({
    id: idField,
    question: textField,
    title: textField,
    instruction: textField,
    style: textField,
    answers: optionalList(
      z.object({
        id: idField,
        answer: textField,
        description: textField,
        next_item_id: textField,
        requires_value: flagField,
        nested_questions: optionalList(question),
      }),
    ),
    parts: optionalList(question),
  }),
);

/** `text`, for terms that are no link, is assumed. */
export const TERM = {
  id: idField,
  title: textField,
  version: textField,
  mandatory: flagField,
  url: textField,
  text: textField,
};

const questions = { method: "GET", reply: z.object({ data: z.array(question) }) } as const;
const assumedQuestions = { ...questions, assumed: "reply" } as const;

/** What Bitpanda asks of every customer, and the tables that go with it. */
export const QUESTIONNAIRES = {
  terms: {
    method: "GET",
    path: "/v2/terms",
    query: ["country", "account_type", "user_journey[]"],
    reply: many(TERM),
  },
  aml: { ...assumedQuestions, path: "/v1/aml", query: ["account_type", "page", "page_size"] },
  appropriateness: {
    ...assumedQuestions,
    path: "/v1/appropriateness",
    query: ["country", "user_id", "page", "page_size"],
  },
  categorisation: { ...questions, path: "/v1/client-categorization" },
  dac8: { ...assumedQuestions, path: "/v1/questionnaires/dac8/{tax-country}", query: ["country"] },
  fatca: { ...assumedQuestions, path: "/v1/questionnaires/fatca", query: ["country"] },
  risk: { ...assumedQuestions, path: "/v1/risk" },
  accountLevels: {
    method: "GET",
    path: "/v1/account-levels",
    query: ["page", "page_size"],
    reply: many({ id: idField, name: textField }),
    assumed: "reply",
  },
  legalDocuments: {
    method: "GET",
    path: "/v1/legal-documents",
    query: ["country", "account_type"],
    reply: many({ title: textField, url: textField }),
    assumed: "reply",
  },
  taxRules: {
    method: "GET",
    path: "/v1/countries/tax-rules",
    reply: many({ country_code: textField, regex: textField, example: textField }),
    assumed: "reply",
  },
} as const satisfies Area;
