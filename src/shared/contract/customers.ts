import { z } from "zod";
import {
  caseEntrySchema,
  caseSchema,
  caseStateSchema,
  customerSummarySchema,
  expirySchema,
} from "../customers/cases.ts";
import { documentKindSchema, partyDocumentSchema } from "../customers/documents.ts";
import { dossierSchema } from "../customers/dossier.ts";
import { controlMeansSchema, holdingSchema, roleSchema } from "../customers/links.ts";
import {
  duplicateSchema,
  partyKindSchema,
  partySchema,
  partySummarySchema,
  valuesSchema,
} from "../customers/party.ts";
import { fileIdSchema, heldFileSchema } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";

const nothing = z.object({});
const identified = z.object({ id: z.string() });
const shortText = z.string().trim().max(LIMITS.fieldCharacters);
const note = z.string().trim().min(1, "Write a few words.").max(LIMITS.noteCharacters);
const limit = z.number().int().min(1).max(LIMITS.pageRows).default(100);
/** `name` is a short way to give the name fields; `fields` wins over it. */
const newParty = z.object({
  kind: partyKindSchema,
  name: shortText.optional(),
  fields: valuesSchema.default({}),
});

/** After any change, the event `customers.changed` names the parties that it touched. */
export const customerCalls = {
  /** A new party with a draft case. */
  "customers.create": call("comply", newParty, partySchema),
  /** Opens a draft case for a party that is there already, such as a director who now trades too. */
  "customers.open": call("comply", identified, partySchema),
  "customers.get": call("read", identified, dossierSchema),
  /** With a `state` and no `search`, the longest waiting first; otherwise the newest first. `next` is the following page's `cursor`. */
  "customers.list": call(
    "read",
    z.object({
      state: caseStateSchema.optional(),
      assignee: shortText.optional(),
      /** Parts of an id, name, e-mail, phone or registration number, in any order, with or without accents. */
      search: shortText.optional(),
      limit,
      cursor: z.string().optional(),
    }),
    z.object({ customers: z.array(customerSummarySchema), next: z.string().nullable() }),
  ),
  /** `assignees` are those who have a case; `me` is the caller's name, for "assign to me". */
  "customers.counts": call(
    "read",
    nothing,
    z.object({
      counts: z.record(caseStateSchema, z.number()),
      assignees: z.array(z.string()),
      me: z.string(),
    }),
  ),
  /** Newest first, notes among them. A run of edits by one person is one entry. */
  "customers.timeline": call("read", identified, z.object({ entries: z.array(caseEntrySchema) })),
  /** Documents that have expired or will within 30 days, soonest first. */
  "customers.expiries": call("read", nothing, z.object({ expiries: z.array(expirySchema) })),
  /** The dossier as a PDF. */
  "customers.print": call("inspect", identified.extend({ jobId: jobIdSchema }), heldFileSchema),
  "customers.note": call("comply", identified.extend({ text: note }), nothing),
  /** Changes what is given. Moving to `approved` records a review and sets the next one; `rejected` needs a `reason`. */
  "customers.changeCase": call(
    "comply",
    identified.extend({
      state: caseStateSchema.optional(),
      reason: note.optional(),
      assignee: shortText.nullable().optional(),
      reviewOn: shortText.nullable().optional(),
    }),
    caseSchema,
  ),

  /** A director, an owner or a holding company: a party that is no customer. */
  "parties.create": call("comply", newParty, partySchema),
  "parties.get": call("read", identified, partySchema),
  /** Saves these fields as typed, valid or not, and no others; "" clears one. The reply's `problems` say what is wrong. */
  "parties.patch": call("comply", identified.extend({ fields: valuesSchema }), partySchema),
  /** For a picker: customers and other parties, newest first. */
  "parties.search": call(
    "read",
    z.object({ search: shortText.default(""), kind: partyKindSchema.optional(), limit }),
    z.object({ parties: z.array(partySummarySchema) }),
  ),

  /** Other parties that may be this one, likeliest first. */
  "parties.duplicates": call("read", identified, z.object({ duplicates: z.array(duplicateSchema) })),
  /** The same for a party that is not entered yet. */
  "parties.lookalikes": call(
    "read",
    newParty.omit({ name: true }),
    z.object({ duplicates: z.array(duplicateSchema) }),
  ),
  /** What surrounds a party, customer or not: its direct roles and holdings in both directions, and its own documents. */
  "parties.links": call(
    "read",
    identified,
    z.object({
      case: caseSchema.nullable(),
      roles: z.array(roleSchema),
      holdings: z.array(holdingSchema),
      /** Those that `roles` and `holdings` name. */
      parties: z.array(partySummarySchema),
      /** Those whose dossiers hold it, through any number of layers. A customer is among its own. */
      customers: z.array(partySummarySchema),
      documents: z.array(partyDocumentSchema),
    }),
  ),

  /** Gives the role, or changes its `means`. */
  "roles.set": call(
    "comply",
    roleSchema.extend({ means: controlMeansSchema.nullable().default(null) }),
    roleSchema,
  ),
  "roles.remove": call("comply", roleSchema.omit({ means: true }), nothing),
  /** Adds the holding or changes its share, as typed (`25`, `25,5 %`). Refuses more than 100% in all, and a company as its own owner. */
  "holdings.set": call("comply", holdingSchema.extend({ percent: shortText }), holdingSchema),
  "holdings.remove": call("comply", holdingSchema.omit({ percent: true }), nothing),

  /** At most `LIMITS.documentBytes`: check that before the upload. The caller releases the held file. */
  "documents.add": call(
    "comply",
    z.object({
      partyId: z.string(),
      kind: documentKindSchema,
      fileId: fileIdSchema,
      expiresOn: shortText.nullable().default(null),
    }),
    partyDocumentSchema,
  ),
  "documents.change": call(
    "comply",
    identified.extend({ kind: documentKindSchema.optional(), expiresOn: shortText.nullable().optional() }),
    partyDocumentSchema,
  ),
  /** To preview or to save, once it has matched its checksum. */
  "documents.open": call("inspect", identified, heldFileSchema),
  "documents.remove": call("comply", identified, nothing),
};
