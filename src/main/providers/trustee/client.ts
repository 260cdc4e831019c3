import { declined, readTicket } from "../declines.ts";
import { jsonNumber } from "../json.ts";
import type { Client, ClientContext, OrderReport, Quoting, Trading } from "../provider.ts";
import { type Success, signedCalls } from "./calls.ts";
import { checkConnection } from "./check.ts";
import { dealSchema, isAboutPair } from "./deal.ts";
import { estimate, termsBody, ticketSchema } from "./estimate.ts";
import { toReport } from "./report.ts";
import type { Settings } from "./settings.ts";
import { signableAmount } from "./signature.ts";
import { assetNamed, chooseWay, wayCatalogue } from "./ways.ts";

function readCancellation({ body, unusable }: Success): null {
  if (dealSchema.parse(body).status?.toUpperCase() === "SUCCESS") return null;
  throw unusable("no confirmation that the order is cancelled");
}

export function trusteeClient(settings: Settings, context: ClientContext): Client {
  const { name } = context;
  const calls = signedCalls(settings, context);
  const catalogue = wayCatalogue(settings, context);

  function readOrder({ body, kept, unusable }: Success): OrderReport {
    const deal = dealSchema.parse(body);
    if (deal.status === null) throw unusable("an order that has no status");
    // A signature is not tied to its request, so only the id says which order a reply is about.
    if (deal.id === null) throw unusable("an order that has no id");
    const ways = catalogue.known();
    const from = assetNamed(deal.from, deal.fromNetwork, ways);
    const to = assetNamed(deal.to, deal.toNetwork, ways);
    return toReport({ ...deal, id: deal.id }, { from, to }, kept, settings.urls);
  }

  const quoting: Quoting = {
    async assets() {
      return (await catalogue.current()).assets;
    },

    async quote(request) {
      return estimate(calls, name, settings, chooseWay(name, request, await catalogue.current()), request);
    },
  };

  const trading: Trading = {
    quoting,

    async place({ orderId, ticket, payout, refundAddress }) {
      const terms = readTicket(name, ticketSchema, ticket);
      const request = {
        ...termsBody(terms),
        fromAmount: jsonNumber(signableAmount(terms.fromAmount, "down")),
        toAmount: jsonNumber(signableAmount(terms.toAmount, "down")),
        toPaymentDetails: payout.address,
        toMemo: payout.memo ?? undefined,
        // Assumed: the protocol has no refund address, and a refund goes back to where the money came from.
        fromPaymentDetails: refundAddress ?? undefined,
        // The exchanger's support can find an order by this when the reply is lost.
        userId: orderId,
        redirectUrl: settings.redirectUrl,
        ...(terms.rateId !== null && { rateType: "FIXED", rateId: terms.rateId }),
      };
      return calls.send("create", request, ({ body, kept, unusable }) => {
        const deal = dealSchema.parse(body);
        if (deal.id === null) throw unusable("a success that has no order id");
        if (!isAboutPair(deal, terms))
          throw unusable("an order that does not name the pair that was asked for");
        // The signature ignores letter case, and most addresses do not.
        if (deal.toPaymentDetails !== payout.address) {
          throw unusable("an order that does not repeat the payout address, letter for letter");
        }
        const pair = { from: terms.from.asset, to: terms.to.asset };
        return { token: null, report: toReport({ ...deal, id: deal.id }, pair, kept, settings.urls) };
      });
    },

    read({ providerOrderId }, priority) {
      return calls.send("check", { id: providerOrderId }, readOrder, { priority });
    },

    async act({ providerOrderId: id }, { action }) {
      if (action === "cancel") return calls.send("cancel", { id }, readCancellation);
      if (action === "restore") return calls.send("restore", { id }, readOrder);
      throw declined("not_allowed", `${name} can only cancel or restore an order.`);
    },
  };

  return { trading, check: () => checkConnection(calls, catalogue, settings, context) };
}
