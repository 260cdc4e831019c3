import { z } from "zod";
import { partySummarySchema } from "./customers/party.ts";
import { hitSchema } from "./screening.ts";
import { instantSchema } from "./time.ts";

/** All of a party that is compared with the lists. */
const matchedFactsSchema = z.object({
  type: z.enum(["person", "company"]),
  names: z.array(z.string()),
  birthDate: z.string().nullable(),
  countries: z.array(z.string()),
});
export type MatchedFacts = z.infer<typeof matchedFactsSchema>;

export const partyHitSchema = hitSchema.omit({ id: true, list: true, name: true }).extend({
  id: z.number(),
  partyId: z.string(),
  state: z.enum(["open", "confirmed", "dismissed"]),
  facts: matchedFactsSchema,
  raisedAt: instantSchema,
  decision: z.object({ by: z.string(), at: instantSchema, reason: z.string() }).nullable(),
});
export type PartyHit = z.infer<typeof partyHitSchema>;

export const partyScreeningSchema = z.object({
  party: partySummarySchema,
  /** `waiting`: the party or a list has changed since it was last screened. */
  status: z.enum(["confirmed", "open", "not_screened", "unnamed", "waiting", "clear"]),
  screenedAt: instantSchema.nullable(),
  hits: z.array(partyHitSchema),
});
export type PartyScreening = z.infer<typeof partyScreeningSchema>;

/** What an order's confirmation says of the lists. */
export const orderScreeningSchema = z.object({ isSound: z.boolean(), text: z.string() });
export type OrderScreening = z.infer<typeof orderScreeningSchema>;
