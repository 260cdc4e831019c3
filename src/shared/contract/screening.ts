import { z } from "zod";
import { partySummarySchema } from "../customers/party.ts";
import { partyHitSchema, partyScreeningSchema } from "../hits.ts";
import { LIMITS } from "../limits.ts";
import { ratingSchema, riskRulesSchema } from "../risk.ts";
import { loadedListSchema } from "../screening.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";
import { listCalls } from "./lists.ts";

const nothing = z.object({});
const urls = z.array(z.string().trim().max(LIMITS.listUrlCharacters)).max(LIMITS.listFiles);

export const screeningCalls = {
  /** The party first, then its directors and owners. Only a customer has a rating. */
  "screening.show": call(
    "read",
    z.object({ id: z.string() }),
    z.object({
      parties: z.array(partyScreeningSchema),
      lists: z.array(loadedListSchema),
      rating: ratingSchema.nullable(),
      reviewOn: z.string().nullable(),
    }),
  ),
  /** The oldest of the parties with open hits, and how many parties wait to be screened. */
  "screening.open": call(
    "read",
    nothing,
    z.object({
      total: z.number(),
      waiting: z.number(),
      parties: z.array(
        z.object({ party: partySummarySchema, hits: z.number(), customers: z.array(partySummarySchema) }),
      ),
    }),
  ),
  "screening.decide": call(
    "comply",
    z.object({
      hitId: z.int(),
      state: z.enum(["confirmed", "dismissed"]),
      reason: z.string().trim().max(LIMITS.hitReasonCharacters),
    }),
    partyHitSchema,
  ),
  /** A URL may hold a subscriber's key, so not everyone reads them. */
  "lists.urls": call("comply", nothing, z.object({ urls })),
  /** Remembers the URLs, and loads what they give as `lists.load` would. */
  "lists.download": call("comply", z.object({ urls, jobId: jobIdSchema }), listCalls["lists.load"].output),
  "risk.rules": call("read", nothing, riskRulesSchema),
  "risk.changeRules": call("comply", riskRulesSchema, riskRulesSchema),
};
