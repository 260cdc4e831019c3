import type { OrderDraft } from "../../shared/contract/orders.ts";
import { BureauError, type ErrorCode } from "../../shared/errors.ts";
import type { OrderScreening } from "../../shared/hits.ts";
import type { Destination } from "../../shared/orders.ts";
import type { Comparison, Quote } from "../../shared/quotes.ts";
import { describeDuration, MINUTE_MS } from "../../shared/time.ts";
import { lookalikeWarnings } from "../address-book/lookalikes.ts";
import { findQuote, type StoredQuote } from "../quotes/records.ts";
import { screenDossier, screenOrder } from "../screening/guards.ts";
import type { Context } from "../workspace/context.ts";
import { checkedAddress, checkedPayout } from "./destination.ts";
import { findByQuote, ordersWithStatus } from "./queries.ts";

export interface ReviewedDraft {
  quote: Quote;
  ticket: unknown;
  comparison: Comparison | null;
  payout: Destination;
  refundAddress: string | null;
  screening: OrderScreening;
  warnings: string[];
}

function usableQuote({ db, clock }: Context, quoteId: string, waitingOrderId?: string): StoredQuote {
  const refuse = (code: ErrorCode, message: string) => new BureauError(code, message, { field: "quoteId" });
  const expired = (when: string) =>
    refuse("quote_expired", `This quote expired ${when}. Nothing was sent. Ask for a new one.`);
  const user = findByQuote(db, quoteId);
  if (user && user.id !== waitingOrderId)
    throw refuse("quote_used", `This quote was used for order ${user.id}. Nothing was sent again.`);
  const stored = findQuote(db, quoteId);
  if (!stored) throw refuse("not_found", "There is no such quote. Ask for a new one.");
  const { unplaceable, expiresAt, connection } = stored.quote;
  if (unplaceable) throw refuse("not_allowed", `${unplaceable} Nothing was sent.`);
  if (stored.retired) throw expired(`when ${connection} made this customer a newer offer`);
  const overdueMs = clock.nowMs() - Date.parse(expiresAt);
  if (overdueMs >= 0) throw expired(`${describeDuration(overdueMs)} ago`);
  // A clock that was set back must not bring an old quote to life.
  if (Date.parse(stored.askedAt) - clock.nowMs() > MINUTE_MS)
    throw expired("when this computer's clock was changed");
  return stored;
}

/** Every check that comes before an order is saved, and again before one that waited for approval is sent. */
export function reviewDraft(context: Context, draft: OrderDraft, waitingOrderId?: string): ReviewedDraft {
  const { quote, ticket, comparison, memoName } = usableQuote(context, draft.quoteId, waitingOrderId);
  const { warnings: aboutPayout, ...payout } = checkedPayout(quote, draft, memoName);
  const refund = draft.refundAddress
    ? checkedAddress(quote.send.asset, draft.refundAddress, "refundAddress")
    : null;
  const refundAddress = refund?.address ?? null;
  const screening = screenOrder(context, {
    customerId: quote.customer?.id,
    payout: payout.address,
    refund: refundAddress,
  });
  const lead = comparison?.quotes.find(({ id }) => id === quote.id)?.farAheadPercent;
  const twin = ordersWithStatus(context.db, "unknown").find(
    (order) =>
      order.payout.address === payout.address &&
      order.customer?.id === quote.customer?.id &&
      order.kind === quote.kind,
  );
  const warnings = [
    ...quote.warnings,
    ...aboutPayout,
    ...lookalikeWarnings(context.db, quote.customer?.id, quote.receive.asset, payout.address),
    ...lookalikeWarnings(context.db, quote.customer?.id, quote.send.asset, refund?.address),
    ...(refund?.warnings ?? []).map((warning) => `Refund address: ${warning}`),
    ...(lead ? [`This quote is ${lead}% better than any other. That can be a mistake, or a lure.`] : []),
    ...(twin
      ? [`Order ${twin.id} is like this one and still unknown. If it exists, this would double it.`]
      : []),
  ];
  return { quote, ticket, comparison, payout, refundAddress, screening, warnings };
}

/** What the confirmation shows. It waits for a customer who is not screened yet. */
export async function reviewForConfirmation(context: Context, draft: OrderDraft): Promise<ReviewedDraft> {
  await screenDossier(context, usableQuote(context, draft.quoteId).quote.customer?.id);
  return reviewDraft(context, draft);
}
