import { Decimal } from "../../../../shared/money.ts";
import { reportOf } from "../../blank-report.ts";
import type { Offer, OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import { type ExecutedSwap, SWAPS, type SwapTerms } from "../endpoints/swaps.ts";
import { allOf, numberedPages } from "../paging.ts";
import { isRefused } from "../replies.ts";
import type { Deal, Dealing, Venue } from "./dealing.ts";
import {
  accept,
  askedAmount,
  firmOffer,
  offerTicketSchema,
  onOfferedTerms,
  orNothing,
  ticketFor,
  warningsOf,
} from "./offers.ts";
import { listedReports, statusOf } from "./reports.ts";

/** A swap goes by its offer's id. */
export function swaps(venue: Venue): Dealing {
  const { name, call, catalogue, clock } = venue;

  async function factsOf(terms: Omit<SwapTerms, "id">) {
    const { fee_percentage, tax_amount } = terms;
    return {
      rate: "fixed" as const,
      send: {
        asset: await catalogue.assetOf("asset", terms.source_asset_id),
        amount: terms.source_asset_amount,
      },
      receive: {
        asset: await catalogue.assetOf("asset", terms.target_asset_id),
        amount: terms.target_asset_amount,
      },
      createdAt: onOurClock(terms.time, venue.clockOffsetMs()),
      // The reply names no currency for the tax, so it cannot stand among the fees.
      details: detailsOf({
        "Fee in the price": fee_percentage && `${fee_percentage}%`,
        "Tax withheld": tax_amount && `${tax_amount} in the account's currency`,
      }),
    };
  }

  async function quote(deal: Deal): Promise<Offer> {
    const { userId, from, to, side } = deal;
    const body = {
      source_asset_id: from.id,
      target_asset_id: to.id,
      amount: askedAmount(venue, deal),
      amount_defined_for: side === "send" ? "source" : "target",
    };
    const askedAtMs = clock.nowMs();
    const answer = await call(SWAPS.offer, { userId, body });
    const { data } = answer.body;
    const { send, receive, details } = await factsOf(data);
    const offer_validity = data.offer_validity ?? data.swap_offer_validity;
    const ticket = ticketFor(venue, "swap", deal, answer, {
      ...data,
      offer_validity,
      askedAtMs,
      send,
      receive,
    });
    if (side === "send" && new Decimal(ticket.send.amount).gt(deal.amount))
      throw answer.unusable("an offer that takes more than you named");
    const text = `The swap is made within the customer's account at ${name}, and what it buys stays there.`;
    return firmOffer(ticket, text, { fees: [], details, warnings: warningsOf(data.warning) });
  }

  async function reportOfSwap(swap: ExecutedSwap, reply: string): Promise<OrderReport> {
    const standing = { status: statusOf(swap.status), providerStatus: swap.status, reply };
    return reportOf("swap", swap.swap_offer_id ?? swap.id, { ...(await factsOf(swap)), ...standing });
  }

  async function readSwap(offerId: string, priority: Priority): Promise<OrderReport> {
    const { body, kept, unusable } = await call(SWAPS.details, {
      path: { "Swap-Offer-Id": offerId },
      priority,
    });
    if (body.data.status === null) throw unusable("a swap that has no status");
    return reportOfSwap({ ...body.data, swap_offer_id: body.data.swap_offer_id ?? offerId }, kept);
  }

  /** Null where nothing was executed under the offer. */
  function findSwap(offerId: string, priority: Priority): Promise<OrderReport | null> {
    return readSwap(offerId, priority).catch((error) => {
      if (isRefused(error, 404)) return null;
      throw error;
    });
  }

  return {
    quote,
    place({ orderId, ticket: stored }) {
      const ticket = offerTicketSchema.parse(stored);
      const { offerId, userId } = ticket;
      return accept(venue, ticket, {
        send: () =>
          call(SWAPS.accept, {
            path: { "Swap-Offer-Id": offerId },
            userId,
            query: { external_swap_id: orderId },
          }),
        done: async (terms, reply) =>
          reportOf("swap", offerId, {
            ...(await orNothing(factsOf(terms))),
            status: "completed",
            providerStatus: "completed",
            reply,
          }),
        lookUp: () => findSwap(offerId, "person"),
      });
    },
    read: ({ providerOrderId }, priority) => readSwap(providerOrderId, priority),
    async fateOf(request, priority) {
      const ticket = offerTicketSchema.parse(request.ticket);
      const report = await findSwap(ticket.offerId, priority);
      // A swap that is still queued may not be shown either, so its absence is left for a person to judge.
      if (report?.providerOrderId !== ticket.offerId) return { outcome: "too_early" };
      return { outcome: "placed", report: onOfferedTerms(ticket, report) };
    },
    async list({ firstDay, lastDay }, userId, priority) {
      const query = { date_start: firstDay, date_end: lastDay, user_id: userId };
      const rows = await allOf(
        numberedPages((page) => call(SWAPS.search, { query: { ...query, ...page }, priority })),
      );
      return listedReports(rows, userId, reportOfSwap);
    },
  };
}
