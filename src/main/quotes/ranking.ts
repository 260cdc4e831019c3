import { assetFacts } from "../../shared/assets.ts";
import { Decimal, type Money, toAmount } from "../../shared/money.ts";
import type { Quote, RankedQuote, Side } from "../../shared/quotes.ts";

/** Honest providers lie within a few percent of each other. */
const FAR_AHEAD_PERCENT = 5;
const RATE_DIGITS = 10;
const SHORTFALL_DECIMALS = 8;

export interface Trade {
  send: Money;
  receive: Money;
}

export function allInRate({ send, receive }: Trade): Decimal {
  return new Decimal(receive.amount).div(send.amount);
}

export function percentBelow(value: Decimal, reference: Decimal): Decimal {
  return reference.minus(value).div(reference).times(100);
}

function shortfall(quote: Quote, bestRate: Decimal, side: Side): Money {
  const { send, receive } = quote;
  const [asset, amount] =
    side === "send"
      ? [receive.asset, bestRate.times(send.amount).minus(receive.amount)]
      : [send.asset, new Decimal(send.amount).minus(new Decimal(receive.amount).div(bestRate))];
  const decimals = Math.min(assetFacts(asset).decimals, SHORTFALL_DECIMALS);
  return { asset, amount: toAmount(amount.toDecimalPlaces(decimals).abs()) };
}

/** Best first, by all-in rate alone. Equal rates go by name, so that answering first wins nothing. */
export function rankQuotes(quotes: readonly Quote[], side: Side): RankedQuote[] {
  const rated = quotes
    .map((quote) => ({ quote, rate: allInRate(quote) }))
    .sort((a, b) => b.rate.comparedTo(a.rate) || a.quote.connection.localeCompare(b.quote.connection));
  const [best, runnerUp] = rated;
  if (!best) return [];
  const lead = runnerUp && percentBelow(best.rate, runnerUp.rate).neg();
  const toPercent = (value: Decimal) => toAmount(value.toDecimalPlaces(2));

  return rated.map(({ quote, rate }, place) => ({
    ...quote,
    allInRate: toAmount(rate.toSignificantDigits(RATE_DIGITS)),
    behindBest:
      place === 0
        ? null
        : { percent: toPercent(percentBelow(rate, best.rate)), shortfall: shortfall(quote, best.rate, side) },
    farAheadPercent: place === 0 && lead?.gt(FAR_AHEAD_PERCENT) ? toPercent(lead) : null,
  }));
}
