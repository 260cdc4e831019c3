import type { z } from "zod";
import { describeAsset } from "../../shared/assets.ts";
import type { ErrorCode } from "../../shared/errors.ts";
import { describeMoney, type Money } from "../../shared/money.ts";
import type { QuoteRequest, RateKind } from "../../shared/quotes.ts";
import { ProviderError } from "./errors.ts";

// The few ways in which a provider says no, in the same words for all of them.

export function declined(code: ErrorCode, message: string): ProviderError {
  return new ProviderError(code, message, { mayHaveActed: false });
}

export type LimitCode = "below_minimum" | "above_maximum";

/** `limits` is one limit, in each asset in which it is known. */
export function outsideLimit(name: string, code: LimitCode, limits: Money[]): ProviderError {
  const where = code === "below_minimum" ? "below the minimum" : "above the maximum";
  const figures = limits.length > 0 ? `, which is ${limits.map(describeMoney).join(", or ")}` : "";
  return declined(code, `The amount is ${where} at ${name}${figures}.`);
}

export function pairNotSupported(name: string, { from, to }: QuoteRequest): ProviderError {
  const message = `${name} does not exchange ${describeAsset(from)} for ${describeAsset(to)}.`;
  return declined("pair_not_supported", message);
}

export function rateNotOffered(name: string, rate: RateKind): ProviderError {
  const other = rate === "fixed" ? "floating" : "fixed";
  return declined("rate_not_offered", `${name} offers this pair at a ${other} rate only.`);
}

/** A quote's ticket as its provider wrote it, or a decline. */
export function readTicket<Terms>(name: string, schema: z.ZodType<Terms>, ticket: unknown): Terms {
  const { data, success } = schema.safeParse(ticket);
  if (success) return data;
  throw declined("invalid_input", `This quote is not one of ${name}'s. Ask for a new one.`);
}
