import { Decimal } from "../../../../shared/money.ts";
import { marketRate, payoutCost, roundDown, roundUp, worthAbout } from "../market.ts";
import type { Currency } from "./currencies.ts";
import type { FixedFloatSpec } from "./spec.ts";

export type RateType = "fixed" | "float";

const SERVICE_PERCENT = { fixed: "1", float: "0.5" };

export interface PriceRequest {
  type: RateType;
  fromCcy: Currency;
  toCcy: Currency;
  direction: "from" | "to";
  amount: Decimal;
  refcode?: string | null;
  afftax?: Decimal | null;
}

/** What the service and the affiliate take together, in percent. */
function totalPercent({ type, refcode, afftax }: PriceRequest, { affiliate }: FixedFloatSpec): Decimal {
  const service = new Decimal(SERVICE_PERCENT[type]);
  if (!afftax || refcode !== affiliate.refcode) return service;
  if (affiliate.basePercent === null) return service.plus(afftax);
  const base = new Decimal(affiliate.basePercent).div(type === "fixed" ? 1 : 2);
  // The page's three cases in one: the service matches the affiliate, between its floor and its usual share.
  return afftax.clamp(service.minus(base), service).plus(afftax);
}

/** What arrives for `sent` at a rate, once the miners are paid. */
export function payoutFor(sent: Decimal, rate: Decimal, to: Currency): Decimal {
  return Decimal.max(0, roundDown(sent.times(rate).minus(payoutCost(to.asset)), to.asset));
}

export interface Price {
  percent: Decimal;
  rate: Decimal;
  from: { amount: Decimal; min: Decimal; max: Decimal };
  to: { amount: Decimal; min: Decimal; max: Decimal };
  errors: string[];
}

export function priceOf(request: PriceRequest, spec: FixedFloatSpec, atMs: number): Price {
  const { fromCcy, toCcy, direction, amount } = request;
  const percent = totalPercent(request, spec);
  const rate = marketRate(fromCcy.asset, toCcy.asset, atMs, percent);
  const sent =
    direction === "from"
      ? roundDown(amount, fromCcy.asset)
      : roundUp(amount.plus(payoutCost(toCcy.asset)).div(rate), fromCcy.asset);
  const received = direction === "to" ? roundDown(amount, toCcy.asset) : payoutFor(sent, rate, toCcy);
  const min = worthAbout(spec.limitsUsd.min, fromCcy.asset);
  const max = worthAbout(spec.limitsUsd.max, fromCcy.asset);
  const problems = {
    OFFLINE_FROM: !fromCcy.online,
    OFFLINE_TO: !toCcy.online,
    LIMIT_MIN: sent.lt(min),
    LIMIT_MAX: sent.gt(max),
  };
  return {
    percent,
    rate,
    from: { amount: sent, min, max },
    to: { amount: received, min: payoutFor(min, rate, toCcy), max: payoutFor(max, rate, toCcy) },
    errors: Object.entries(problems).flatMap(([error, present]) => (present ? [error] : [])),
  };
}
