import type { Asset } from "../../../../shared/assets.ts";
import { Decimal } from "../../../../shared/money.ts";
import { marketRate, payoutCost, roundDown, roundUp, worthAbout } from "../market.ts";
import type { Listing } from "./listings.ts";
import type { RateType, TrusteeSpec } from "./spec.ts";

const RATE_DIGITS = 10;
const ONE = new Decimal(1);

export interface Way {
  from: Listing;
  to: Listing;
  rateType: RateType;
}

/** What an exchanger asks for one way at one moment. One of the two rates is 1. */
export interface Terms {
  from: Asset;
  to: Asset;
  fromRate: Decimal;
  toRate: Decimal;
  feePercent: Decimal;
  revenueSharePercent: Decimal;
  flatFromFee: Decimal;
  toFee: Decimal;
}

/** The caller's own fees, as fractions. */
export interface ExtraFees {
  extraFromFee: Decimal | string;
  extraToFee: Decimal | string;
}

export type Figures = Record<
  | "fromAmount"
  | "toAmount"
  | "fromRate"
  | "toRate"
  | "fromFee"
  | "toFee"
  | "extraFromFee"
  | "extraToFee"
  | "fromRevenueShare"
  | "toRevenueShare",
  Decimal
>;

export function termsOf(
  { from, to, rateType }: Way,
  { marginPercent, fees }: TrusteeSpec,
  atMs: number,
): Terms {
  const margin = (rateType === "FIXED" && marginPercent.fixed) || marginPercent.floating;
  const rate = marketRate(from.asset, to.asset, atMs, new Decimal(margin));
  return {
    from: from.asset,
    to: to.asset,
    fromRate: rate.lt(1) ? ONE.div(rate).toSignificantDigits(RATE_DIGITS) : ONE,
    toRate: rate.lt(1) ? ONE : rate.toSignificantDigits(RATE_DIGITS),
    feePercent: new Decimal(fees.percent),
    revenueSharePercent: new Decimal(fees.revenueSharePercent),
    flatFromFee: worthAbout(from.network ? "0" : fees.railDepositUsd, from.asset),
    toFee: roundUp(payoutCost(to.asset).times(fees.payoutFactor), to.asset),
  };
}

export function limitsOf(from: Listing, { limitsUsd }: TrusteeSpec): { min: Decimal; max: Decimal } {
  return { min: worthAbout(limitsUsd.min, from.asset), max: worthAbout(limitsUsd.max, from.asset) };
}

/** The page's calculation, in its order: the exchanger's fee, the caller's, the rate, the payout fees. */
export function figuresForDeposit(fromAmount: Decimal, terms: Terms, extra: ExtraFees): Figures {
  const { from, to, fromRate, toRate, toFee } = terms;
  const percentOfDeposit = (percent: Decimal) => roundDown(fromAmount.times(percent).div(100), from);
  const fromFee = percentOfDeposit(terms.feePercent).plus(terms.flatFromFee);
  const extraFromFee = roundDown(fromAmount.minus(fromFee).times(extra.extraFromFee), from);
  const exchanged = fromAmount.minus(fromFee).minus(extraFromFee).times(toRate).div(fromRate);
  const payable = Decimal.max(0, roundDown(exchanged, to).minus(toFee));
  const extraToFee = roundDown(payable.times(extra.extraToFee), to);
  return {
    fromAmount,
    toAmount: payable.minus(extraToFee),
    fromRate,
    toRate,
    fromFee,
    toFee,
    extraFromFee,
    extraToFee,
    fromRevenueShare: percentOfDeposit(terms.revenueSharePercent),
    toRevenueShare: new Decimal(0),
  };
}

/** The same backwards. The deposit is rounded up, so it always covers the payout. */
export function figuresForPayout(toAmount: Decimal, terms: Terms, extra: ExtraFees): Figures {
  const payable = roundUp(toAmount.div(ONE.minus(extra.extraToFee)), terms.to);
  const exchanged = payable.plus(terms.toFee).times(terms.fromRate).div(terms.toRate);
  const afterPercent = exchanged.div(ONE.minus(extra.extraFromFee)).plus(terms.flatFromFee);
  const fromAmount = roundUp(afterPercent.div(ONE.minus(terms.feePercent.div(100))), terms.from);
  return { ...figuresForDeposit(fromAmount, terms, extra), toAmount };
}
