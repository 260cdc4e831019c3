import { z } from "zod";
import { fileIdSchema, heldFileSchema } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { periodSchema } from "../period.ts";
import { periodReportSchema } from "../period-report.ts";
import { instantSchema } from "../time.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";
import { orderFilterSchema } from "./orders.ts";

const nothing = z.object({});
const names = z.array(z.string());
const shortText = z.string().trim().max(LIMITS.fieldCharacters);
const viewName = z
  .string()
  .trim()
  .min(1, "Give the view a name.")
  .max(LIMITS.viewNameCharacters, `A view's name has at most ${LIMITS.viewNameCharacters} characters.`);

const savedViewSchema = z.object({ name: viewName, filter: orderFilterSchema });
export type SavedView = z.infer<typeof savedViewSchema>;
const views = z.object({ views: z.array(savedViewSchema) });

const auditEntrySchema = z.object({
  seq: z.number(),
  at: instantSchema,
  actor: z.string(),
  action: z.string(),
  subject: z.string(),
  text: z.string(),
  hash: z.string(),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

/** The newest entry's number and hash. Kept elsewhere, it vouches for every entry up to that one. */
const auditHeadSchema = z.object({ entries: z.number(), hash: z.string() });
export type AuditHead = z.infer<typeof auditHeadSchema>;

export const historyCalls = {
  /** What the filters offer. */
  "history.choices": call(
    "read",
    nothing,
    z.object({ providers: names, connections: names, operators: names, assets: names }),
  ),
  "history.views": call("read", nothing, views),
  /** Replaces a view of the same name. */
  "history.saveView": call("work", savedViewSchema, views),
  "history.removeView": call("work", z.object({ name: viewName }), views),
  "history.report": call("read", periodSchema.extend({ jobId: jobIdSchema }), periodReportSchema),
  "history.printReport": call("read", periodSchema.extend({ jobId: jobIdSchema }), heldFileSchema),
  "history.printReceipt": call("read", z.object({ id: z.string(), jobId: jobIdSchema }), heldFileSchema),

  /** Newest first. `next` is the `before` of the following page. */
  "audit.list": call(
    "read",
    z.object({
      actor: shortText.optional(),
      /** The part of a subject before its slash: `order`, `party`. */
      topic: shortText.optional(),
      /** A whole subject, or only the id or name in it. */
      subject: shortText.optional(),
      before: z.number().int().optional(),
      limit: z.number().int().min(1).max(LIMITS.pageRows).default(100),
    }),
    z.object({ entries: z.array(auditEntrySchema), next: z.number().nullable() }),
  ),
  "audit.choices": call("read", nothing, z.object({ actors: names, topics: names })),
  "audit.head": call("read", nothing, auditHeadSchema),
  "audit.exportHead": call("read", nothing, heldFileSchema),
  "audit.verify": call(
    "read",
    z.object({ headFileId: fileIdSchema.optional(), jobId: jobIdSchema }),
    z.object({
      ok: z.boolean(),
      entries: z.number(),
      problem: z.string().nullable(),
      /** The exported head that the chain was held against. */
      head: auditHeadSchema.optional(),
    }),
  ),
};
