import { z } from "zod";
import { type Choices, choiceSchema, INDUSTRIES, PEP_STATUSES, RISK_LEVELS } from "./customers/choices.ts";
import { countries } from "./customers/places.ts";
import { LIMITS } from "./limits.ts";

const OWNERSHIP_TRAITS = {
  layered: "Held through another company",
  unexplained: "Shares that nobody is known to hold",
} as const;
const HIT_STATES = { open: "Open hit", confirmed: "Confirmed hit", dismissed: "Dismissed hit" } as const;

export const RISK_FACTORS = {
  country: "Country",
  pep: "Political exposure",
  industry: "Industry",
  ownership: "Ownership",
  hits: "Sanctions hits",
} as const;
export type RiskFactor = keyof typeof RISK_FACTORS;

export function riskChoices(factor: RiskFactor): Choices {
  if (factor === "country") return countries();
  const { none: _none, ...pep } = PEP_STATUSES;
  return { pep, industry: INDUSTRIES, ownership: OWNERSHIP_TRAITS, hits: HIT_STATES }[factor];
}

const valuesOf = (factor: RiskFactor) =>
  z
    .array(z.string().refine((value) => Object.hasOwn(riskChoices(factor), value), "Choose from the list."))
    .max(LIMITS.riskValues);

const triggersSchema = z.object({
  country: valuesOf("country"),
  pep: valuesOf("pep"),
  industry: valuesOf("industry"),
  ownership: valuesOf("ownership"),
  hits: valuesOf("hits"),
});

const DAYS_ADVICE = `Give a whole number of days from 1 to ${LIMITS.reviewDays}.`;
const days = z.int(DAYS_ADVICE).min(1, DAYS_ADVICE).max(LIMITS.reviewDays, DAYS_ADVICE);

/** A customer gets the highest level at which a rule fires, and is low if none does. */
export const riskRulesSchema = z.object({
  high: triggersSchema,
  medium: triggersSchema,
  reviewDays: z.object({ low: days, medium: days, high: days }),
});
export type RiskRules = z.infer<typeof riskRulesSchema>;

/** A starting point with no official standing. Which countries are risky is for the desk to say. */
export const DEFAULT_RISK_RULES: RiskRules = {
  high: { country: [], pep: ["exposed"], industry: [], ownership: [], hits: ["open", "confirmed"] },
  medium: {
    country: [],
    pep: ["relative"],
    industry: ["finance", "real_estate"],
    ownership: ["layered", "unexplained"],
    hits: [],
  },
  reviewDays: { low: 365, medium: 180, high: 90 },
};

const levelSchema = choiceSchema(RISK_LEVELS);

export const ratingSchema = z.object({
  level: levelSchema,
  reviewDays: z.number(),
  fired: z.array(z.object({ level: levelSchema, factor: choiceSchema(RISK_FACTORS), text: z.string() })),
});
export type Rating = z.infer<typeof ratingSchema>;
