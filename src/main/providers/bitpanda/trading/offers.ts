import { z } from "zod";
import { toProblem } from "../../../../shared/errors.ts";
import { type Amount, Decimal, moneySchema, toAmount } from "../../../../shared/money.ts";
import { type Instant, instantSchema, SECOND_MS, toInstant } from "../../../../shared/time.ts";
import { reportOf } from "../../blank-report.ts";
import { declined } from "../../declines.ts";
import { ProviderError } from "../../errors.ts";
import type { Offer, OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { plainText } from "../../provider-text.ts";
import { type Answer, isRefused } from "../replies.ts";
import type { Deal, Venue } from "./dealing.ts";

// What trades and swaps share: an offer is made for a user, and accepted while it is that user's newest.

export const MOST_DECIMALS = 8;

export const offerTicketSchema = z.object({
  kind: z.enum(["trade", "swap"]),
  offerId: z.string(),
  userId: z.string(),
  expiresAt: instantSchema,
  send: moneySchema,
  receive: moneySchema,
});
type OfferTicket = z.infer<typeof offerTicketSchema>;

/** Rounded so that no more leaves, and no less arrives, than was named. */
export function askedAmount({ name }: Venue, { side, amount }: Pick<Deal, "side" | "amount">): Amount {
  const rounded = new Decimal(amount).toDecimalPlaces(
    MOST_DECIMALS,
    side === "send" ? Decimal.ROUND_DOWN : Decimal.ROUND_UP,
  );
  if (rounded.gt(0)) return toAmount(rounded);
  throw declined("below_minimum", `The amount is below the minimum at ${name}.`);
}

interface Offered extends Pick<OrderReport, "send" | "receive"> {
  id: string;
  askedAtMs: number;
  offer_validity: number | null;
  expires_at: number | null;
  time: number | null;
}

/** Counted from before the request left, so that it holds whatever the two clocks say. */
function expiryOf(
  venue: Venue,
  answer: Answer<unknown>,
  { askedAtMs, offer_validity, expires_at, time }: Offered,
): Instant {
  if (offer_validity !== null) return toInstant(askedAtMs + offer_validity * SECOND_MS);
  if (expires_at !== null && time !== null) return toInstant(askedAtMs + expires_at - time);
  const expiresAt = onOurClock(expires_at, venue.clockOffsetMs());
  if (expiresAt) return expiresAt;
  throw answer.unusable("an offer that does not say how long it holds");
}

/** Refuses an offer that lacks an amount, or is not for what was asked. */
export function ticketFor(
  venue: Venue,
  kind: OfferTicket["kind"],
  { userId, from, to }: Deal,
  answer: Answer<unknown>,
  offered: Offered,
): OfferTicket {
  const { send, receive } = offered;
  if (!send.amount || !receive.amount) throw answer.unusable("an offer that lacks an amount");
  if (send.asset !== from.asset || receive.asset !== to.asset)
    throw answer.unusable("an offer for something else than was asked");
  return {
    kind,
    offerId: offered.id,
    userId,
    expiresAt: expiryOf(venue, answer, offered),
    send: { asset: from.asset, amount: send.amount },
    receive: { asset: to.asset, amount: receive.amount },
  };
}

export function warningsOf(warnings: readonly { message: string | null }[]): string[] {
  return warnings.flatMap(({ message }) => (message ? plainText(message) : []));
}

export function firmOffer(
  ticket: OfferTicket,
  text: string,
  more: Pick<Offer, "fees" | "warnings" | "details">,
): Offer {
  const { kind, send, receive, expiresAt, userId } = ticket;
  const delivery = { to: "account", text } as const;
  return {
    ...more,
    kind,
    rate: "fixed",
    firm: true,
    send,
    receive,
    limits: null,
    expiresAt,
    ticket,
    slot: userId,
    delivery,
  };
}

/** The offer's own amounts, since it is firm. */
export function onOfferedTerms({ send, receive }: OfferTicket, report: OrderReport): OrderReport {
  return {
    ...report,
    send: { asset: report.send.asset ?? send.asset, amount: report.send.amount ?? send.amount },
    receive: {
      asset: report.receive.asset ?? receive.asset,
      amount: report.receive.amount ?? receive.amount,
    },
  };
}

interface Acceptance<Terms> {
  send(): Promise<Answer<{ data: Terms } | null>>;
  done(terms: Terms, reply: string): Promise<OrderReport>;
  /** What became of the offer: its report if it was taken, else null. */
  lookUp(): Promise<OrderReport | null>;
}

export async function accept<Terms extends { id: string | null }>(
  { name }: Venue,
  ticket: OfferTicket,
  { send, done, lookUp }: Acceptance<Terms>,
): Promise<{ token: null; report: OrderReport }> {
  const placed = (report: OrderReport) => ({ token: null, report: onOfferedTerms(ticket, report) });
  const salvaged = { providerOrderId: ticket.offerId, token: null };
  let answer: Awaited<ReturnType<typeof send>>;
  try {
    answer = await send();
  } catch (error) {
    if (error instanceof ProviderError && error.details.mayHaveActed) {
      throw new ProviderError(error.code, error.message, { ...error.details, salvaged });
    }
    if (isRefused(error, 410))
      throw new ProviderError("quote_expired", `${name}'s offer had expired.`, error.details);
    if (!isRefused(error, 406, 409)) throw error;
    // Either may mean "accepted already", so neither says whether money moved.
    const report = await lookUp().catch((failure) => {
      const message = `${error.message} What became of the offer could not be read: ${toProblem(failure).message}`;
      throw new ProviderError("bad_reply", message, { ...error.details, mayHaveActed: true, salvaged });
    });
    if (!report) throw error;
    return placed(report);
  }
  if (answer.status === 202) {
    return placed(
      reportOf(ticket.kind, ticket.offerId, {
        status: "processing",
        providerStatus: "in progress",
        reply: answer.kept,
      }),
    );
  }
  if (answer.body?.data.id !== ticket.offerId)
    throw answer.unusable("a success that does not name this offer");
  return placed(await done(answer.body.data, answer.kept));
}

/** For what only adds to a report: an order that is done must not be put in doubt for want of it. */
export function orNothing<Value>(reading: Promise<Value>): Promise<Value | null> {
  return reading.catch(() => null);
}
