import { z } from "zod";
import { Decimal } from "../../../../../shared/money.ts";
import { DAY_MS } from "../../../../../shared/time.ts";
import type { Call } from "../../simulator.ts";
import { invalid } from "../envelope.ts";

const LONGEST_SEARCH_MS = 31 * DAY_MS;

export const amountText = z
  .string()
  .regex(/^\d{1,15}(\.\d{1,8})?$/)
  .transform((text) => new Decimal(text))
  .refine((amount) => amount.gt(0));

export function units(
  amount: Decimal,
  rounding: typeof Decimal.ROUND_UP | typeof Decimal.ROUND_DOWN = Decimal.ROUND_DOWN,
): Decimal {
  return amount.toDecimalPlaces(8, rounding);
}

/** Whether a time lies in the period that a search asks for. A date alone is the whole day. */
export function periodOf({ query }: Call, startName: string, endName: string): (atMs: number) => boolean {
  const [start, end] = [query[startName], query[endName]];
  const startMs = start ? Date.parse(start) : -Infinity;
  const endMs = end ? Date.parse(end) + (end.includes("T") ? 1_000 : DAY_MS) : Infinity;
  if (Number.isNaN(startMs)) throw invalid(startName, "is not a date");
  if (Number.isNaN(endMs)) throw invalid(endName, "is not a date");
  if (start && end && endMs - startMs > LONGEST_SEARCH_MS)
    throw invalid(endName, "is more than 31 days after the start");
  return (atMs) => atMs >= startMs && atMs < endMs;
}

/** Whether a row has the value of each of those parameters that the call gives. */
export function matches({ query }: Call, row: Record<string, unknown>, ...names: string[]): boolean {
  return names.every((name) => query[name] === undefined || query[name] === row[name]);
}
