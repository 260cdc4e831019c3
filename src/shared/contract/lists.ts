import { z } from "zod";
import { fileIdSchema } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { hitSchema, listIdSchema, loadedListSchema } from "../screening.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";

const reading = z.object({ jobId: jobIdSchema, encoding: z.string().max(LIMITS.fieldCharacters).optional() });
const tableFile = reading.extend({ fileId: fileIdSchema });
const warnings = z.array(z.string());

const listLoadSchema = z.object({
  loaded: loadedListSchema,
  /** Entries, against the edition before. */
  added: z.number(),
  changed: z.number(),
  removed: z.number(),
});
export type ListLoad = z.infer<typeof listLoadSchema>;

export const listCalls = {
  "lists.show": call("read", z.object({}), z.object({ lists: z.array(loadedListSchema) })),
  /** The files say which lists they are. Each list replaces its earlier edition; if one is refused, none does. */
  "lists.load": call(
    "comply",
    reading.extend({ fileIds: z.array(fileIdSchema).min(1).max(LIMITS.listFiles) }),
    z.object({ loads: z.array(listLoadSchema) }),
  ),
  /** Its open and dismissed hits lapse. Confirmed ones stay. */
  "lists.remove": call("comply", z.object({ list: listIdSchema }), z.object({ removed: loadedListSchema })),
  /** Fails as `not_screened` while no list is loaded. */
  "lists.screenTable": call(
    "read",
    tableFile,
    z.object({
      results: z.array(z.object({ name: z.string(), hits: z.array(hitSchema.omit({ entry: true })) })),
      lists: z.array(loadedListSchema),
      warnings,
    }),
  ),
  "lists.comparePairs": call(
    "open",
    tableFile,
    z.object({
      results: z.array(
        z.object({ query: z.string(), candidate: z.string(), score: z.number(), match: z.boolean() }),
      ),
      warnings,
    }),
  ),
};
