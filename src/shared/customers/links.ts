import { z } from "zod";
import { amountSchema } from "../money.ts";
import { CONTROL_MEANS, choiceSchema } from "./choices.ts";

export const ROLE_KINDS = {
  director: "Director",
  authorised: "Authorised person",
  senior_official: "Senior managing official",
  controller: "Control by other means",
  contact: "Other person involved",
} as const;
const roleKindSchema = choiceSchema(ROLE_KINDS);
export type RoleKind = z.infer<typeof roleKindSchema>;

export const controlMeansSchema = choiceSchema(CONTROL_MEANS);
export type ControlMeans = z.infer<typeof controlMeansSchema>;

/** A party's role in a company; one of each kind. Only a director may itself be a company. */
export const roleSchema = z.object({
  companyId: z.string(),
  partyId: z.string(),
  kind: roleKindSchema,
  /** Null unless the kind is `controller`. */
  means: controlMeansSchema.nullable(),
});
export type Role = z.infer<typeof roleSchema>;

/** A direct share in a company; one for each pair. Those in one company add up to 100 at most. */
export const holdingSchema = z.object({
  ownerId: z.string(),
  ownedId: z.string(),
  /** An exact decimal, above 0 and up to 100. */
  percent: amountSchema,
});
export type Holding = z.infer<typeof holdingSchema>;
