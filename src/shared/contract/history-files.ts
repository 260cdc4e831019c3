import { z } from "zod";
import { fileIdSchema, heldFileSchema } from "../files.ts";
import { orderSummarySchema } from "../orders.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";
import { orderFilterSchema } from "./orders.ts";

export const exportFormatSchema = z.enum(["csv", "xlsx", "json"]);
export type ExportFormat = z.infer<typeof exportFormatSchema>;

/** What settles a file that could be read in two ways. */
export const readingChoicesSchema = z.object({
  dateOrder: z.enum(["day-first", "month-first"]).optional(),
  decimalMark: z.enum(["point", "comma"]).optional(),
  encoding: z.string().trim().max(40).optional(),
});
export type ReadingChoices = z.infer<typeof readingChoicesSchema>;

const importProblemSchema = z.object({
  /** Names the row and the column. */
  message: z.string(),
  settledBy: z.enum(["dateOrder", "decimalMark"]).nullable(),
});
export type ImportProblem = z.infer<typeof importProblemSchema>;

const importPreviewSchema = z.object({
  /** Orders that the workspace lacks. */
  fresh: z.number(),
  skipped: z.number(),
  first: z.array(z.object({ order: orderSummarySchema, isSkipped: z.boolean() })),
  /** With any, nothing can be imported, and the counts may be of a part of the file. */
  problems: z.array(importProblemSchema),
  warnings: z.array(z.string()),
});
export type ImportPreview = z.infer<typeof importPreviewSchema>;

const importRequest = readingChoicesSchema.extend({ fileId: fileIdSchema, jobId: jobIdSchema });

export const historyFileCalls = {
  "history.export": call(
    "read",
    z.object({
      format: exportFormatSchema,
      filter: orderFilterSchema.default({}),
      limit: z.number().int().min(1).optional(),
      jobId: jobIdSchema,
    }),
    z.object({ file: heldFileSchema, exported: z.number() }),
  ),
  "history.previewImport": call("operate", importRequest, importPreviewSchema),
  /** Adds every order that the workspace lacks, or fails and adds none. */
  "history.import": call(
    "operate",
    importRequest,
    z.object({ imported: z.number(), skipped: z.number(), warnings: z.array(z.string()) }),
  ),
};
