import { z } from "zod";
import type { Form, Question } from "../../../../shared/customers/onboarding.ts";
import { type Party, taxResidencesOf } from "../../../../shared/customers/party.ts";
import { countries } from "../../../../shared/customers/places.ts";
import { cachedCatalogue } from "../../catalogue.ts";
import type { Account, Preparation } from "../../onboarding.ts";
import type { ClientContext } from "../../provider.ts";
import { safeLink } from "../../provider-text.ts";
import type { Call } from "../api.ts";
import type { Endpoint, ReplyOf, RequestTo } from "../endpoint.ts";
import { QUESTIONNAIRES, type WireQuestion } from "../endpoints/questionnaires.ts";
import { allOf, numberedPages } from "../paging.ts";
import { type Answer, isRefused } from "../replies.ts";
import { toQuestions } from "./questions.ts";

const TRADING_JOURNEYS = [
  ...["stocks", "etf", "metals"].flatMap((group) => [`trading_${group}_buy`, `trading_${group}_sell`]),
  "appropriateness_consent",
];

type Term = ReplyOf<typeof QUESTIONNAIRES.terms>["data"][number];
type Listing = Endpoint & { reply: z.ZodType<{ data: unknown[] }> };
type Items<E extends Listing> = z.output<E["reply"]>["data"];

export function accountTypeOf({ kind }: Party): string {
  return kind === "person" ? "user" : "business_user";
}

function toTick({ id, title, version, mandatory, url, text }: Term): Question {
  const label = [title ?? `Terms ${id}`, version && `version ${version}`].filter(Boolean).join(", ");
  const link = safeLink(url);
  return {
    id: `${id}@${version ?? ""}`,
    kind: "accept",
    label,
    help: text ?? undefined,
    links: link ? [{ label: "Read them", url: link }] : [],
    optional: mandatory === false,
  };
}

/** For what a partner's contract may leave out. Any other failure must not pass for "nothing is asked". */
function unlessWithheld<Item>(items: Promise<Item[]>): Promise<Item[]> {
  return items.catch((error) => (isRefused(error, 403, 404) ? [] : Promise.reject(error)));
}

/** The terms and questionnaires for a customer, as far as the dossier says which apply. */
export async function fetchForms(
  call: Call,
  context: ClientContext,
  party: Party,
  account: Account,
): Promise<Preparation> {
  async function listed<E extends Listing>(endpoint: E, request: RequestTo<E>): Promise<Items<E>> {
    const fetchPage = (place: object = {}) => {
      const query = { ...(request as { query?: object }).query, ...place };
      return call(endpoint, { ...request, query }) as Promise<Answer<{ data: unknown[] }>>;
    };
    return cachedCatalogue(context, {
      key: `forms ${endpoint.path} ${JSON.stringify(request)}`,
      schema: z.preprocess((data) => ({ data }), endpoint.reply).transform(({ data }) => data),
      fetch: async () =>
        endpoint.query?.includes("page") ? allOf(numberedPages(fetchPage)) : (await fetchPage()).body.data,
      index: (items) => items as Items<E>,
    }).current();
  }

  async function questionnaire(
    head: Omit<Form, "questions">,
    questions: Promise<WireQuestion[]>,
  ): Promise<Form[]> {
    return [{ ...head, questions: toQuestions(await questions, party) }];
  }

  const account_type = accountTypeOf(party);
  const country = party.facts["address.country"];
  const citizenship = party.kind === "person" ? party.facts.citizenship : country;

  async function termsForms(): Promise<Form[]> {
    const termsOf = (journeys: string[]) =>
      listed(QUESTIONNAIRES.terms, { query: { country, account_type, "user_journey[]": journeys } });
    const [basic, trading] = await Promise.all([
      termsOf(["onboarding"]),
      unlessWithheld(termsOf(TRADING_JOURNEYS)),
    ]);
    const further = trading.filter(({ id }) => !basic.some((term) => term.id === id));
    return [
      { id: "terms", title: "Terms and conditions", questions: basic.map(toTick) },
      {
        id: "trading_terms",
        title: "Terms for stocks, ETFs and metals",
        description: "Needed only before such a trade.",
        optional: true,
        questions: further.map((term) => ({ ...toTick(term), optional: true })),
      },
    ];
  }

  async function levelForm(): Promise<Form[]> {
    const levels = await unlessWithheld(listed(QUESTIONNAIRES.accountLevels, {}));
    const choices = levels.map(({ id, name }) => ({ value: id, label: name ?? `Level ${id}` }));
    const help = "It sets the trading fees. Left empty, it is the one that your contract names.";
    const question: Question = { id: "level", kind: "single", label: "Account level", help, choices };
    return choices.length > 1
      ? [{ id: "level", title: "Account level", optional: true, questions: [question] }]
      : [];
  }

  function personForms(): Promise<Form[]>[] {
    const query = { country };
    const numberless = taxResidencesOf(party).filter(({ number }) => !number);
    const taxCountries = [...new Set(numberless.map((residence) => residence.country))];
    return [
      // Only the request that makes a user takes them.
      ...(account.linked
        ? []
        : [
            questionnaire(
              { id: "fatca", title: "Ties to the United States (FATCA)" },
              listed(QUESTIONNAIRES.fatca, { query }),
            ),
          ]),
      ...taxCountries.map((taxCountry) =>
        questionnaire(
          { id: `dac8/${taxCountry}`, title: `No tax number in ${countries()[taxCountry]} (DAC8)` },
          listed(QUESTIONNAIRES.dac8, { path: { "tax-country": taxCountry }, query }),
        ),
      ),
      ...(country === "GB"
        ? [
            questionnaire(
              { id: "categorisation", title: "Investor category" },
              listed(QUESTIONNAIRES.categorisation, {}),
            ),
          ]
        : []),
      levelForm(),
    ];
  }

  function appropriatenessForm(): Promise<Form[]> {
    const description = "Needed only before the first trade in stocks or ETFs.";
    const query = { country: citizenship, user_id: account.remoteId };
    return questionnaire(
      { id: "appropriateness", title: "Knowledge and experience", description, optional: true },
      unlessWithheld(listed(QUESTIONNAIRES.appropriateness, { query })),
    );
  }

  const [reference, ...forms] = await Promise.all([
    unlessWithheld(listed(QUESTIONNAIRES.taxRules, {})),
    ...(country ? [termsForms()] : []),
    questionnaire(
      { id: "aml", title: "Anti-money-laundering questions" },
      listed(QUESTIONNAIRES.aml, { query: { account_type } }),
    ),
    ...(party.kind === "company"
      ? [questionnaire({ id: "risk", title: "Risk questions" }, listed(QUESTIONNAIRES.risk, {}))]
      : []),
    ...(party.kind === "person" && country ? personForms() : []),
    ...(citizenship ? [appropriatenessForm()] : []),
  ]);
  return { forms: forms.flat().filter(({ questions }) => questions.length > 0), reference };
}
