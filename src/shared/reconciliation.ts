import { z } from "zod";
import { assetFacts } from "./assets.ts";
import { listedOrderSchema } from "./contract/orders.ts";
import { problemSchema } from "./errors.ts";
import type { OrderStatus } from "./orders.ts";
import { customerRefSchema } from "./quotes.ts";

const verdictSchema = z.enum(["only_at_provider", "only_in_bureau", "differs", "outcome_unknown"]);

export const VERDICT_LABELS: Readonly<Record<z.infer<typeof verdictSchema>, string>> = {
  only_at_provider: "Not in Bureau",
  only_in_bureau: "Not at the provider",
  differs: "Differs",
  outcome_unknown: "Outcome unknown",
};

/** An order on which the two sides disagree. Its facts are the provider's, wherever the provider has it. */
const discrepancySchema = listedOrderSchema.extend({
  verdict: verdictSchema,
  providerOrderId: z.string().nullable(),
  orderId: z.string().nullable(),
  customer: customerRefSchema.nullable(),
  /** Each a sentence. */
  remarks: z.array(z.string()),
  remedy: z.enum(["adopt", "refresh"]).nullable(),
});
export type Discrepancy = z.infer<typeof discrepancySchema>;

export const reconciliationSchema = z.object({
  connection: z.string(),
  since: z.string(),
  until: z.string(),
  agreeing: z.number(),
  /** Newest first. */
  discrepancies: z.array(discrepancySchema),
  /** Customers and orders that the provider could not be asked about. Nothing is claimed of them. */
  notCompared: z.array(z.object({ subject: z.string(), problem: problemSchema })),
});
export type Reconciliation = z.infer<typeof reconciliationSchema>;

export function currenciesOf({ send, receive }: Discrepancy): string[] {
  return [send, receive].flatMap((money) => (money ? assetFacts(money.asset).unit : []));
}

export function filterDiscrepancies(
  discrepancies: readonly Discrepancy[],
  { status, currency }: { status?: OrderStatus | null; currency?: string | null },
): Discrepancy[] {
  return discrepancies.filter(
    (each) =>
      (!status || each.status === status) &&
      (!currency || currenciesOf(each).includes(currency.toUpperCase())),
  );
}

/** What `reconciliation.takeOver` needs to apply their remedies. */
export function toTakeOver(
  discrepancies: readonly Discrepancy[],
): Array<{ providerOrderId: string; kind: Discrepancy["kind"]; customerId: string | undefined }> {
  return discrepancies.flatMap(({ remedy, providerOrderId, kind, customer }) =>
    remedy && providerOrderId ? { providerOrderId, kind, customerId: customer?.id } : [],
  );
}
