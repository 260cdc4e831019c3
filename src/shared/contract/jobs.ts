import { z } from "zod";
import { call } from "./call.ts";

/** A slow call takes `jobId: jobIdSchema`. Its caller picks the id, to follow the work and to cancel it. */
export const jobIdSchema = z.uuid().optional();

export const jobProgressSchema = z.object({
  /** What is being done, in words: "Reading rows". */
  step: z.string(),
  done: z.number(),
  /** Null while it is not known. */
  total: z.number().nullable(),
});
export type JobProgress = z.infer<typeof jobProgressSchema>;

export const jobCalls = {
  /** The call that awaits the job then fails as `cancelled`, unless the work got to its end first. */
  "jobs.cancel": call("open", z.object({ id: z.uuid() }), z.object({})),
};
