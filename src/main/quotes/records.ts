import { z } from "zod";
import { type Comparison, comparisonSchema, quoteSchema } from "../../shared/quotes.ts";
import type { Instant } from "../../shared/time.ts";
import { type Database, prepared } from "../store/database.ts";

const heldQuoteSchema = z.object({
  quote: quoteSchema,
  ticket: z.unknown(),
  /** What the provider calls the payout's memo, where it takes one. */
  memoName: z.string().nullable(),
});
/** A quote with all that placing it takes. */
export type HeldQuote = z.infer<typeof heldQuoteSchema>;

export function writeComparison(db: Database, comparison: Comparison): void {
  prepared(
    db,
    "INSERT INTO comparisons (id, asked_at, record) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET record = excluded.record",
  ).run(comparison.id, comparison.askedAt, JSON.stringify(comparison));
}

export function writeQuote(db: Database, comparisonId: string, held: HeldQuote): void {
  const insert = prepared(db, "INSERT INTO quotes (id, comparison_id, record) VALUES (?, ?, ?)");
  insert.run(held.quote.id, comparisonId, JSON.stringify(held));
}

export function findQuote(db: Database, id: string): (HeldQuote & { comparison: Comparison }) | undefined {
  const row = prepared<{ held: string; comparison: string }>(
    db,
    `SELECT quotes.record AS held, comparisons.record AS comparison
     FROM quotes JOIN comparisons ON comparisons.id = comparison_id WHERE quotes.id = ?`,
  ).get(id);
  if (!row) return undefined;
  return {
    ...heldQuoteSchema.parse(JSON.parse(row.held)),
    comparison: comparisonSchema.parse(JSON.parse(row.comparison)),
  };
}

/** An order keeps its own copy of the comparison that it was chosen from. */
export function forgetComparisonsBefore(db: Database, instant: Instant): void {
  prepared(db, "DELETE FROM comparisons WHERE asked_at < ?").run(instant);
}
