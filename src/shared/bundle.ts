import { z } from "zod";
import { describePeriod, periodSchema } from "./period.ts";
import { instantSchema } from "./time.ts";

/** A place in the audit chain: how many entries lead up to it, and their hash. */
const linkSchema = z.object({ entries: z.int().nonnegative(), hash: z.string() });

/** What a review bundle says of itself. */
export const bundleLabelSchema = z.object({
  desk: z.string(),
  madeBy: z.string(),
  madeAt: instantSchema,
  period: periodSchema,
  orders: z.int(),
  /** The chain is followed from `anchor`, just before the first entry that is disclosed, to `head`. */
  anchor: linkSchema,
  head: linkSchema,
});
export type BundleLabel = z.infer<typeof bundleLabelSchema>;

export const openBundleSchema = bundleLabelSchema.extend({
  /** How many audit entries it discloses. */
  entries: z.int(),
  /** Why it does not verify. */
  problem: z.string().nullable(),
});
export type OpenBundle = z.infer<typeof openBundleSchema>;

export function describeBundle({ desk, period }: BundleLabel): string {
  return `Review bundle of ${desk}: ${describePeriod(period)}`;
}
