import { z } from "zod";
import type { Call } from "../../simulator.ts";
import { numberedPage, validated } from "../envelope.ts";
import type { Route } from "../gateway.ts";
import type { Area } from "../partner.ts";
import { country } from "./person-rules.ts";
import {
  ACCOUNT_LEVELS,
  AML,
  APPROPRIATENESS,
  CATEGORISATION,
  DAC8,
  FATCA,
  RISK,
  TAX_RULES,
  TERMS,
} from "./sample-questions.ts";

const accountType = z.enum(["user", "business_user"]);

/** Those of the journeys that the request names, or all. */
export function termsFor({ url }: Call): (typeof TERMS)[number]["shown"][] {
  const asked = url.searchParams.getAll("user_journey[]");
  return TERMS.filter(
    ({ journeys }) => asked.length === 0 || journeys.some((journey) => asked.includes(journey)),
  ).map(({ shown }) => shown);
}

function table<Query extends z.ZodRawShape>(
  path: string,
  query: Query,
  answer: (call: Call, query: z.infer<z.ZodObject<Query>>) => unknown,
): Route {
  return {
    method: "GET",
    path,
    role: "look_up",
    answer: (call) => answer(call, validated(call.query, z.object(query))),
  };
}

export function questionnairesArea(): Area {
  return {
    routes: [
      table("/v2/terms", { country, account_type: accountType }, (call) => ({ data: termsFor(call) })),
      table("/v1/aml", { account_type: accountType.default("user") }, (call, query) =>
        numberedPage(call, AML[query.account_type]),
      ),
      table("/v1/appropriateness", { country }, (call) => numberedPage(call, APPROPRIATENESS)),
      table("/v1/client-categorization", {}, () => ({ data: CATEGORISATION })),
      table("/v1/questionnaires/dac8/{tax-country}", { country }, () => ({ data: DAC8 })),
      table("/v1/questionnaires/fatca", { country }, () => ({ data: FATCA })),
      table("/v1/risk", {}, () => ({ data: RISK })),
      table("/v1/account-levels", {}, (call) => numberedPage(call, ACCOUNT_LEVELS)),
      table("/v1/countries/tax-rules", {}, () => ({ data: TAX_RULES })),
      table("/v1/legal-documents", {}, () => ({
        data: [{ title: "Sample risk disclosure", url: "https://example.com/practice/risks.pdf" }],
      })),
    ],
  };
}
