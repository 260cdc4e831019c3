import { z } from "zod";
import { type Amount, amountSchema, Decimal } from "../money.ts";
import { holdingSchema } from "./links.ts";
import { partyKindSchema, partySummarySchema } from "./party.ts";

/** Why a person is a beneficial owner. `senior_official` stands in only where nobody else is one. */
export const GROUNDS = {
  share: "By share",
  majority: "By control",
  other_means: "By other means",
  senior_official: "As senior official",
} as const;
export type Ground = keyof typeof GROUNDS;

const ownerSchema = z.object({
  partyId: z.string(),
  name: z.string(),
  /** The sum over every route. Rounded only where its digits do not end, and never before it is judged. */
  percent: amountSchema,
  directPercent: amountSchema,
  /** The direct share, with the whole of what the companies that this person controls hold. */
  controlledPercent: amountSchema,
  /** The person's own holdings, each with the part of `percent` that it leads to. */
  routes: z.array(z.object({ companyId: z.string(), heldPercent: amountSchema, percent: amountSchema })),
  beneficial: z.boolean(),
  grounds: z.array(z.enum(Object.keys(GROUNDS) as Ground[])),
  /** Why the person is, or is not, a beneficial owner. */
  reason: z.string(),
});
export type Owner = z.infer<typeof ownerSchema>;

export const ownershipSchema = z.object({
  companyId: z.string(),
  thresholdPercent: amountSchema,
  /** Every person, beneficial owners first and then by share. */
  owners: z.array(ownerSchema),
  /** Nobody is a beneficial owner, and no senior managing official is named yet. */
  needsSeniorOfficial: z.boolean(),
  /** The part of the company that leads to no person. */
  unexplainedPercent: amountSchema,
  /** Companies whose holders add up to less than 100%, with the part of the remainder that each causes. */
  gaps: z.array(
    z.object({
      companyId: z.string(),
      name: z.string(),
      missingPercent: amountSchema,
      percent: amountSchema,
    }),
  ),
  /** Companies that hold each other. `percent` of the company is held by way of the loop. */
  loops: z.array(
    z.object({
      companyIds: z.array(z.string()),
      names: z.array(z.string()),
      percent: amountSchema,
      hasPersonOwner: z.boolean(),
    }),
  ),
});
export type Ownership = z.infer<typeof ownershipSchema>;

export const importPlanSchema = z.object({
  /** Everyone in the table who bears on the company. `partyId` is null for one who would be entered anew. */
  parties: z.array(
    z.object({
      key: z.string(),
      name: z.string(),
      kind: partyKindSchema,
      partyId: z.string().nullable(),
      /** The workspace's parties of that name. */
      candidates: z.array(partySummarySchema),
      /** Several have the name, and nobody has said which is meant. */
      isUndecided: z.boolean(),
    }),
  ),
  /** An end is a party's id, or the key of a new party. `percent` is null for a holding that goes. */
  changes: z.array(
    holdingSchema.extend({
      ownerName: z.string(),
      ownedName: z.string(),
      before: amountSchema.nullable(),
      percent: amountSchema.nullable(),
    }),
  ),
  warnings: z.array(z.string()),
  /** As it would be afterwards. */
  ownership: ownershipSchema,
  /** Stands for exactly these changes. */
  digest: z.string(),
});
export type ImportPlan = z.infer<typeof importPlanSchema>;

const SHOWN_DECIMALS = 4;
const NAMES_LISTED = 5;

/** "33.3334%", marked "≈" where digits are left out, so that just over 25% never reads as 25%. */
export function describePercent(percent: Amount): string {
  const shown = new Decimal(percent).toDecimalPlaces(SHOWN_DECIMALS);
  return `${shown.eq(percent) ? "" : "≈"}${shown.toFixed()}%`;
}

/** "A, B and C". */
export function listNames(names: string[]): string {
  const more = names.length - NAMES_LISTED;
  const listed = more > 1 ? [...names.slice(0, NAMES_LISTED), `${more} more`] : names;
  return listed.length > 1 ? `${listed.slice(0, -1).join(", ")} and ${listed.at(-1)}` : listed.join("");
}

/** What an officer should know beside the list of owners, in sentences. */
export function ownershipFindings({ loops, gaps, unexplainedPercent }: Ownership): string[] {
  const unowned = loops
    .filter(({ hasPersonOwner }) => !hasPersonOwner)
    .map(({ names, percent }) => {
      const loop = `${listNames(names)} ${names.length > 1 ? "hold each other" : "holds itself"}`;
      return `${loop} in a loop that no person owns. ${describePercent(percent)} of the company leads there.`;
    });
  if (gaps.length === 0) return unowned;
  const missing = gaps.map(({ name, missingPercent }) => `${describePercent(missingPercent)} of ${name}`);
  const remainder = `${describePercent(unexplainedPercent)} of the company leads to no person`;
  return [...unowned, `${remainder}. No holder is recorded for ${listNames(missing)}.`];
}
