import { z } from "zod";
import { holdingSchema, roleSchema } from "../customers/links.ts";
import { importPlanSchema, ownershipSchema } from "../customers/ownership.ts";
import { partyKindSchema, partySummarySchema } from "../customers/party.ts";
import { fileIdSchema } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { DEFAULT_SETTINGS, percentSchema } from "../settings.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";

const shortText = z.string().trim().max(LIMITS.fieldCharacters);
const tableFile = z.object({ fileId: fileIdSchema, jobId: jobIdSchema, encoding: shortText.optional() });
const importRequest = tableFile.extend({
  companyId: z.string(),
  /** By a planned party's `key`: the candidate that is meant, or null for a new party. */
  choices: z.record(z.string(), z.string().nullable()).default({}),
});

export const ownershipCalls = {
  /** For any company, customer or not, with the parties and links that the answer rests on. */
  "ownership.get": call(
    "read",
    z.object({ companyId: z.string() }),
    z.object({
      ownership: ownershipSchema,
      parties: z.array(partySummarySchema),
      holdings: z.array(holdingSchema),
      roles: z.array(roleSchema),
    }),
  ),
  /** Enters a new party with its holding, or neither. */
  "ownership.addOwner": call(
    "comply",
    z.object({
      ownedId: z.string(),
      kind: partyKindSchema,
      name: shortText.min(1, "Write a name."),
      percent: shortText,
    }),
    holdingSchema,
  ),
  "ownership.resolveTable": call(
    "open",
    tableFile.extend({
      company: shortText,
      thresholdPercent: percentSchema.default(DEFAULT_SETTINGS.beneficialPercent),
    }),
    z.object({ ownership: ownershipSchema, warnings: z.array(z.string()) }),
  ),
  "ownership.previewImport": call("comply", importRequest, importPlanSchema),
  /** `digest` is the preview's. */
  "ownership.import": call(
    "comply",
    importRequest.extend({ digest: z.string() }),
    z.object({ changed: z.number() }),
  ),
};
