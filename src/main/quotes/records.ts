import { z } from "zod";
import { instructionSchema } from "../../shared/instructions.ts";
import { type Comparison, comparisonSchema, quoteSchema } from "../../shared/quotes.ts";
import { DAY_MS, instantSchema, toInstant } from "../../shared/time.ts";
import { type Database, prepared } from "../store/database.ts";

const heldQuoteSchema = z.object({
  quote: quoteSchema,
  askedAt: instantSchema,
  ticket: z.unknown(),
  slot: z.string().nullable(),
  /** What the provider calls the payout's memo, where it takes one. */
  memoName: z.string().nullable(),
  /** Null for a quote from a comparison. */
  instruction: instructionSchema.nullable(),
});
/** A quote with all that placing it takes. */
export type HeldQuote = z.infer<typeof heldQuoteSchema>;

export interface StoredQuote extends HeldQuote {
  comparison: Comparison | null;
  /** A newer quote has taken its slot at the provider. */
  retired: boolean;
}

export function writeComparison(db: Database, comparison: Comparison): void {
  prepared(
    db,
    "INSERT INTO comparisons (id, asked_at, record) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET record = excluded.record",
  ).run(comparison.id, comparison.askedAt, JSON.stringify(comparison));
}

export function writeQuote(db: Database, held: HeldQuote, comparisonId: string | null): void {
  if (held.slot !== null) prepared(db, "UPDATE quotes SET retired = 1 WHERE slot = ?").run(held.slot);
  const insert = prepared(
    db,
    "INSERT INTO quotes (id, comparison_id, asked_at, slot, record) VALUES (?, ?, ?, ?, ?)",
  );
  insert.run(held.quote.id, comparisonId, held.askedAt, held.slot, JSON.stringify(held));
}

export function findQuote(db: Database, id: string): StoredQuote | undefined {
  const row = prepared<{ held: string; comparison: string | null; retired: number }>(
    db,
    `SELECT quotes.record AS held, comparisons.record AS comparison, retired
     FROM quotes LEFT JOIN comparisons ON comparisons.id = comparison_id WHERE quotes.id = ?`,
  ).get(id);
  if (!row) return undefined;
  const comparison = row.comparison === null ? null : comparisonSchema.parse(JSON.parse(row.comparison));
  return { ...heldQuoteSchema.parse(JSON.parse(row.held)), comparison, retired: row.retired === 1 };
}

/** An order keeps its own copy of the comparison that it was chosen from. */
export function forgetOldQuotes(db: Database, nowMs: number): void {
  const before = toInstant(nowMs - DAY_MS);
  prepared(db, "DELETE FROM quotes WHERE asked_at < ?").run(before);
  prepared(db, "DELETE FROM comparisons WHERE asked_at < ?").run(before);
}
