import { Decimal, describeMoney, toAmount } from "../../../../shared/money.ts";
import { MINUTE_MS } from "../../../../shared/time.ts";
import { reportOf } from "../../blank-report.ts";
import { declined } from "../../declines.ts";
import type { ListedReport, Offer, OrderReport } from "../../provider.ts";
import { detailsOf } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import { TRADES } from "../endpoints/trades.ts";
import { FIAT } from "../instruments.ts";
import { afterLastItem, allOf, cursorPages, PAGE_SIZE } from "../paging.ts";
import { type Deal, type Dealing, userOf, type Venue } from "./dealing.ts";
import {
  accept,
  askedAmount,
  firmOffer,
  MOST_DECIMALS,
  offerTicketSchema,
  onOfferedTerms,
  orNothing,
  ticketFor,
  warningsOf,
} from "./offers.ts";
import { reasonInWords, statusOf } from "./reports.ts";
import { finishedFacts, tradeFacts } from "./trade-reports.ts";

const OFFERS_PER_QUOTE = 3;
/** An acceptance that was sent at the last moment may still be on its way for this long. */
const IN_FLIGHT_MS = MINUTE_MS;

function isUntaken({ providerStatus }: Pick<OrderReport, "providerStatus">): boolean {
  return providerStatus?.toLowerCase() === "created";
}

function cameToNothing({ status }: OrderReport): boolean {
  return status === "failed" || status === "expired";
}

/** A trade goes by its offer's id, which is known before anything is accepted. */
export function trades(venue: Venue): Dealing {
  const { name, call, clock } = venue;

  async function askOnce(deal: Deal): Promise<Offer> {
    const { userId, from, to, side } = deal;
    const isBuy = from.group === FIAT;
    const [fiat, asset] = isBuy ? [from, to] : [to, from];
    const body = {
      type: isBuy ? "buy" : "sell",
      fiat_id: fiat.id,
      asset_id: asset.id,
      amount: askedAmount(venue, deal),
      amount_defined_for: isBuy === (side === "send") ? "fiat" : "asset",
    };
    const askedAtMs = clock.nowMs();
    const answer = await call(TRADES.offer, { userId, body });
    const { data } = answer.body;
    const { send, receive, fees, details } = await tradeFacts(venue, data);
    const ticket = ticketFor(venue, "trade", deal, answer, { ...data, askedAtMs, send, receive });
    const text = isBuy
      ? `What is bought stays in the customer's account at ${name}, and is paid from the desk's balance there.`
      : `It is sold from the customer's account at ${name}, and the money goes to the desk's balance there.`;
    return firmOffer(ticket, text, { fees, details, warnings: warningsOf(data.warning) });
  }

  /** Tax may come on top of the amount asked, or off it. Then the offer is asked again, with room for it. */
  async function quote(deal: Deal): Promise<Offer> {
    const { side } = deal;
    let asked = new Decimal(deal.amount);
    for (let count = 1; ; count++) {
      const offer = await askOnce({ ...deal, amount: toAmount(asked) });
      const offered = new Decimal(offer[side].amount);
      if (side === "send" ? offered.lte(deal.amount) : offered.gte(deal.amount)) return offer;
      if (count === OFFERS_PER_QUOTE) {
        if (side === "receive") return offer;
        throw declined(
          "provider_refused",
          `${name} would take ${describeMoney(offer.send)}, which is more than you named.`,
        );
      }
      const places = (side === "send" ? deal.from : deal.to).group === FIAT ? 2 : MOST_DECIMALS;
      asked = asked
        .times(deal.amount)
        .div(offered)
        .toDecimalPlaces(places, side === "send" ? Decimal.ROUND_DOWN : Decimal.ROUND_UP);
    }
  }

  async function factsOfTrade(offerId: string, userId: string, priority: Priority) {
    const { body } = await call(TRADES.ofOffer, { query: { offer_id: offerId }, priority });
    const terms = body.data.find(({ offer_id }) => offer_id === offerId);
    return terms && finishedFacts(venue, { offerId, tradeId: terms.id, userId, terms }, priority);
  }

  async function readOffer(offerId: string, userId: string, priority: Priority): Promise<OrderReport> {
    const { body, kept } = await call(TRADES.offerStatus, {
      path: { "Offer-ID": offerId },
      userId,
      priority,
    });
    const status = statusOf(body.data.status);
    const reason = body.data.errors.flatMap(({ title }) => (title ? reasonInWords(title) : [])).join("; ");
    return reportOf("trade", offerId, {
      details: detailsOf({ Reason: reason }),
      ...(status === "completed" && (await orNothing(factsOfTrade(offerId, userId, priority)))),
      status,
      providerStatus: body.data.status,
      reply: kept,
    });
  }

  return {
    quote,
    place({ orderId, ticket: stored }) {
      const ticket = offerTicketSchema.parse(stored);
      const { offerId, userId } = ticket;
      return accept(venue, ticket, {
        send: () =>
          call(TRADES.accept, {
            path: { "Offer-ID": offerId },
            userId,
            query: { external_transaction_id: orderId },
          }),
        async done(terms, reply) {
          const facts = await orNothing(
            finishedFacts(venue, { offerId, tradeId: terms.trade_id, userId, terms }, "person"),
          );
          const details = [
            ...(facts?.details ?? []),
            ...detailsOf({ Warning: warningsOf(terms.warning).join(" ") }),
          ];
          return reportOf("trade", offerId, {
            ...facts,
            details,
            status: "completed",
            providerStatus: "finished",
            reply,
          });
        },
        async lookUp() {
          const report = await readOffer(offerId, userId, "person");
          return isUntaken(report) || cameToNothing(report) ? null : report;
        },
      });
    },
    read: async ({ providerOrderId, account }, priority) =>
      readOffer(providerOrderId, userOf(venue, account), priority),
    async fateOf(request, priority) {
      const ticket = offerTicketSchema.parse(request.ticket);
      const report = await readOffer(ticket.offerId, ticket.userId, priority);
      if (cameToNothing(report)) {
        const reason = report.details?.map(({ value }) => `: ${value}`).join("");
        return { outcome: "not_placed", reason: `${name} says that the offer ${report.status}${reason}.` };
      }
      if (report.status !== null) return { outcome: "placed", report: onOfferedTerms(ticket, report) };
      const isOver = isUntaken(report) && clock.nowMs() > Date.parse(ticket.expiresAt) + IN_FLIGHT_MS;
      return isOver
        ? { outcome: "not_placed", reason: `${name}'s offer ran out without being accepted.` }
        : { outcome: "too_early" };
    },
    async list({ start, end }, userId, priority) {
      // The legs of swaps and the fills of limit orders are trades too, and would be counted twice.
      const query = { start, end, user_id: userId, initiated_by: "user", page_size: PAGE_SIZE };
      const pages = cursorPages(async (cursor) => {
        const answer = await call(TRADES.search, { query: { ...query, cursor }, priority });
        if (answer.body.data.every(({ offer_id }) => offer_id)) return answer;
        throw answer.unusable("a trade that does not name its offer, so it cannot be matched with an order");
      }, afterLastItem);
      const taken = (await allOf(pages)).filter(
        ({ status }) => !isUntaken({ providerStatus: status }) && statusOf(status) !== "expired",
      );
      return Promise.all(
        taken.map(async (row): Promise<ListedReport> => {
          const standing = {
            status: statusOf(row.status),
            providerStatus: row.status,
            reply: JSON.stringify(row),
          };
          const report = reportOf("trade", row.offer_id ?? row.id, {
            ...(await tradeFacts(venue, row)),
            ...standing,
          });
          return { ...report, accountRemoteId: row.user_id ?? row.user_pid ?? userId };
        }),
      );
    },
  };
}
