import { getCustomer } from "../customers/cases.ts";
import { getSummary } from "../customers/records.ts";
import { structureAbove } from "../customers/structure.ts";
import { rateCustomer } from "../risk/rating.ts";
import { changeRiskRules, readRiskRules } from "../risk/rules.ts";
import type { Handlers } from "../workspace/context.ts";
import { downloadLists, listUrls } from "./download.ts";
import { decideHit, openHits } from "./hits.ts";
import { loadedLists } from "./lists/records.ts";
import { screeningOf } from "./standing.ts";

export const screeningHandlers = {
  "screening.show"(context, input) {
    const { db } = context;
    const { id, isCustomer } = getSummary(db, input.id);
    const lists = loadedLists(db);
    const parties = structureAbove(db, id).partyIds.map((each) => screeningOf(context, each, lists));
    if (!isCustomer) return { parties, lists, rating: null, reviewOn: null };
    return { parties, lists, rating: rateCustomer(context, id), reviewOn: getCustomer(db, id).case.reviewOn };
  },
  "screening.open": ({ db }) => openHits(db),
  "screening.decide": decideHit,
  "lists.urls": ({ db }) => ({ urls: listUrls(db) }),
  "lists.download": async (context, { urls, jobId }) => ({
    loads: await downloadLists(context, urls, jobId),
  }),
  "risk.rules": ({ db }) => readRiskRules(db),
  "risk.changeRules": changeRiskRules,
} satisfies Partial<Handlers>;
