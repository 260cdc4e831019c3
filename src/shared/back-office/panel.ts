import { z } from "zod";
import { type Problem, problemSchema } from "../errors.ts";
import { type Instant, instantSchema } from "../time.ts";

/** What one panel shows. A provider's failure is a part of it, so that the panels beside it carry on. */
export interface PanelResult<Value> {
  /** Beside a problem, it is what an earlier read found. Null where there is nothing to show. */
  read: { value: Value; at: Instant } | null;
  problem: Problem | null;
  /** The reply that caused the problem, with secrets removed. */
  rawReply: string | null;
}

export function panelSchema<Value>(value: z.ZodType<Value>): z.ZodType<PanelResult<Value>> {
  return z.object({
    read: z.object({ value, at: instantSchema }).nullable(),
    problem: problemSchema.nullable(),
    rawReply: z.string().nullable(),
  });
}
