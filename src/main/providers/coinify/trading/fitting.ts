import { LIMITS } from "../../../../shared/limits.ts";
import { Decimal } from "../../../../shared/money.ts";
import type { Side } from "../../../../shared/quotes.ts";

export interface Target {
  side: Side;
  /** No more than this may leave, or no less than this may arrive. */
  amount: Decimal;
  decimalPlaces: number;
}

interface Try<Price> {
  base: Decimal;
  total: Decimal;
  price: Price;
}

/** Fees are taken not to fall as the amount grows, so moving the base by the whole gap never leaves it over. */
function nextBase(target: Decimal, last: Try<unknown>, before: Try<unknown> | undefined): Decimal {
  const gap = target.minus(last.total);
  if (!before) return last.base.plus(gap);
  if (last.total.eq(before.total)) return last.base;
  return last.base.plus(gap.times(last.base.minus(before.base)).div(last.total.minus(before.total)));
}

/**
 * Coinify prices an amount before fees, and the operator names one after them. This asks until the two meet, and gives
 * the nearest price that keeps to the target: always one that Coinify gave, never a scaled one. Null if none does.
 */
export async function fitPrice<Price extends Record<Side, Decimal>>(
  { side, amount, decimalPlaces }: Target,
  firstBase: Decimal,
  ask: (base: Decimal) => Promise<Price>,
): Promise<Price | null> {
  const rounded = (base: Decimal) =>
    base.toDecimalPlaces(decimalPlaces, side === "send" ? Decimal.ROUND_DOWN : Decimal.ROUND_UP);
  const slackOf = ({ total }: Try<Price>) => (side === "send" ? amount.minus(total) : total.minus(amount));
  const smallestUnit = new Decimal(10).pow(-decimalPlaces);
  const tries: Try<Price>[] = [];
  let best: Try<Price> | null = null;

  for (let base = rounded(firstBase); base.gt(0) && tries.length < LIMITS.quoteRounds; ) {
    const price = await ask(base);
    const last = { base, total: price[side], price };
    const slack = slackOf(last);
    if (slack.gte(0) && (!best || slack.lt(slackOf(best)))) best = last;
    if (slack.gte(0) && slack.lte(smallestUnit)) break;
    // With nothing in hand, only the plain step is sure to get there.
    base = rounded(nextBase(amount, last, best ? tries.at(-1) : undefined));
    tries.push(last);
    if (tries.some((earlier) => earlier.base.eq(base))) break;
  }
  return best?.price ?? null;
}
