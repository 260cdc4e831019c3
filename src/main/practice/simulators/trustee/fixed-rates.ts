import { MINUTE_MS } from "../../../../shared/time.ts";
import { codeFrom } from "../identifiers.ts";
import { Refusal } from "../request-body.ts";
import type { Way } from "./pricing.ts";
import { PROVIDER_ERROR, type TrusteeSpec } from "./spec.ts";

export const FIXED_RATE_LIFE_MS = 2 * MINUTE_MS;

/** Prices follow from the time, so an id that carries its moment fixes a rate with nothing stored. */
export function rateIdOf({ from, to }: Way, { secret }: TrusteeSpec, atMs: number): string {
  return `${atMs}-${codeFrom(`${secret}/${from.asset}/${to.asset}/${atMs}`, 12)}`;
}

/** When the rate was given. Refuses one that is not for this way, or has run out. */
export function redeemRateId(rateId: string, way: Way, spec: TrusteeSpec, nowMs: number): number {
  const atMs = Number.parseFloat(rateId);
  if (rateId !== rateIdOf(way, spec, atMs)) throw new Refusal(PROVIDER_ERROR, "Unknown rateId");
  if (nowMs >= atMs + FIXED_RATE_LIFE_MS) throw new Refusal("EXPIRED_RATE", "The fixed rate has expired");
  return atMs;
}
