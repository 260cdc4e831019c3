import type { OrderDraft } from "../../shared/contract/orders.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Comparison, Quote } from "../../shared/quotes.ts";
import { describeDuration, MINUTE_MS } from "../../shared/time.ts";
import { findQuote } from "../quotes/records.ts";
import type { Context } from "../workspace/context.ts";
import { checkedAddress, checkedDestination } from "./destination.ts";
import { findByQuote, ordersWithStatus } from "./queries.ts";

export interface ReviewedDraft {
  quote: Quote;
  ticket: unknown;
  comparison: Comparison;
  payout: { address: string; memo: string | null };
  refundAddress: string | null;
  warnings: string[];
}

function usableQuote({ db, clock }: Context, quoteId: string): NonNullable<ReturnType<typeof findQuote>> {
  const field = { field: "quoteId" };
  const user = findByQuote(db, quoteId);
  if (user)
    throw new BureauError(
      "quote_used",
      `This quote was used for order ${user.id}. Nothing was sent again.`,
      field,
    );
  const held = findQuote(db, quoteId);
  if (!held)
    throw new BureauError("not_found", "There is no such quote. Compare again for a new one.", field);
  const overdueMs = clock.nowMs() - Date.parse(held.quote.expiresAt);
  // A clock that was set back must not bring an old quote to life.
  const isFromTheFuture = Date.parse(held.comparison.askedAt) - clock.nowMs() > MINUTE_MS;
  if (overdueMs >= 0 || isFromTheFuture) {
    const when = isFromTheFuture
      ? "when this computer's clock was changed"
      : `${describeDuration(overdueMs)} ago`;
    throw new BureauError(
      "quote_expired",
      `This quote expired ${when}. Nothing was sent. Compare again for a new one.`,
      field,
    );
  }
  return held;
}

/** Every check that comes before an order is saved. */
export function reviewDraft(context: Context, draft: OrderDraft): ReviewedDraft {
  const { quote, ticket, comparison, memoName } = usableQuote(context, draft.quoteId);
  const { warnings, ...payout } = checkedDestination(quote.receive.asset, draft, memoName);
  const refund = draft.refundAddress
    ? checkedAddress(quote.send.asset, draft.refundAddress, "refundAddress")
    : null;

  const lead = comparison.quotes.find(({ id }) => id === quote.id)?.farAheadPercent;
  if (lead) warnings.push(`This quote is ${lead}% better than any other. That can be a mistake, or a lure.`);
  const twin = ordersWithStatus(context.db, "unknown").find(
    (order) => order.payout.address === payout.address,
  );
  if (twin)
    warnings.push(
      `Order ${twin.id} to this address is still unknown, and may exist. Pay only one of the two.`,
    );
  warnings.push(...(refund?.warnings ?? []).map((warning) => `Refund address: ${warning}`));
  return { quote, ticket, comparison, payout, refundAddress: refund?.address ?? null, warnings };
}
