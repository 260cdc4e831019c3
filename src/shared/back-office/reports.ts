import { z } from "zod";
import { instantSchema } from "../time.ts";

export const taxRuleSchema = z.object({
  id: z.string(),
  title: z.string(),
  /** Whether tax is withheld under it. Null where the provider does not say. */
  isEligible: z.boolean().nullable(),
});
export type TaxRule = z.infer<typeof taxRuleSchema>;

export const reportTypeSchema = z.object({ id: z.string(), title: z.string() });
export type ReportType = z.infer<typeof reportTypeSchema>;

const accountReportSchema = z.object({
  id: z.string(),
  title: z.string(),
  state: z.enum(["preparing", "ready", "failed"]),
  from: z.string().nullable(),
  to: z.string().nullable(),
  createdAt: instantSchema.nullable(),
});
export type AccountReport = z.infer<typeof accountReportSchema>;

export const reportPageSchema = z.object({
  reports: z.array(accountReportSchema),
  next: z.string().nullable(),
});
export type ReportPage = z.infer<typeof reportPageSchema>;
