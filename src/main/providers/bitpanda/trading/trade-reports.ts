import { type Amount, Decimal, describeMoney, toAmount } from "../../../../shared/money.ts";
import type { Detail, Fee } from "../../../../shared/quotes.ts";
import type { OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import { TRADES, type TradeTerms } from "../endpoints/trades.ts";
import type { Venue } from "./dealing.ts";
import { orNothing } from "./offers.ts";

type Terms = Omit<TradeTerms, "id">;
export type TradeFacts = Pick<OrderReport, "send" | "receive" | "fees" | "createdAt" | "rate"> & {
  details: Detail[];
};

/** All that leaves in a buy, and all that arrives in a sale. */
function totalOf({ type, total_amount, fiat_amount, tax_amount }: Terms): Amount | null {
  if (total_amount !== null || fiat_amount === null) return total_amount;
  const tax = new Decimal(tax_amount ?? 0);
  return toAmount(tax.times(type?.toLowerCase() === "sell" ? -1 : 1).plus(fiat_amount));
}

export async function tradeFacts({ catalogue, clockOffsetMs }: Venue, terms: Terms): Promise<TradeFacts> {
  const [currency, asset] = await Promise.all([
    catalogue.assetOf("fiat", terms.fiat_id),
    catalogue.assetOf("asset", terms.asset_id),
  ]);
  const [money, units] = [
    { asset: currency, amount: totalOf(terms) },
    { asset, amount: terms.asset_amount },
  ];
  const blank = { asset: null, amount: null };
  const sides = { buy: { send: money, receive: units }, sell: { send: units, receive: money } };
  const type = terms.type?.toLowerCase();
  const fees: Fee[] =
    currency && terms.tax_amount
      ? [{ kind: "provider", label: "Tax withheld", asset: currency, amount: terms.tax_amount }]
      : [];
  return {
    ...(type === "buy" || type === "sell" ? sides[type] : { send: blank, receive: blank }),
    rate: "fixed",
    fees,
    createdAt: onOurClock(terms.time, clockOffsetMs()),
    details: detailsOf({ Price: inCurrency(currency, terms.asset_price) }),
  };
}

function inCurrency(asset: string | null, amount: Amount | null | undefined): string | null {
  return asset && amount ? describeMoney({ asset, amount }) : null;
}

interface FinishedTrade {
  offerId: string;
  tradeId: string | null;
  userId: string;
  terms: Terms;
}

/** With the trade's details, and its tax where there is any. */
export async function finishedFacts(
  venue: Venue,
  { offerId, tradeId, userId, terms }: FinishedTrade,
  priority: Priority,
): Promise<TradeFacts> {
  const { call, catalogue } = venue;
  const [facts, currency, details, tax] = await Promise.all([
    tradeFacts(venue, terms),
    catalogue.assetOf("fiat", terms.fiat_id),
    tradeId ? orNothing(call(TRADES.details, { path: { "Trade-ID": tradeId }, priority })) : null,
    terms.tax_amount
      ? orNothing(call(TRADES.tax, { path: { "Offer-ID": offerId }, userId, priority }))
      : null,
  ]);
  const more = detailsOf({
    "Trade ID": tradeId,
    "Taxable amount": inCurrency(currency, tax?.body.data.taxable_amount),
    "Tax rate": tax?.body.data.tax_rate && `${tax.body.data.tax_rate}%`,
  });
  const fee = (kind: Fee["kind"], label: string, amount: Amount | null | undefined): Fee[] =>
    currency && amount ? [{ kind, label, asset: currency, amount }] : [];
  const fees = [
    ...facts.fees,
    ...fee("provider", "Fee in the price", details?.body.data.gross_fee),
    ...fee("revenue_share", "Desk's share of the fee", details?.body.data.final_revenue_share),
  ];
  return { ...facts, fees, details: [...facts.details, ...more] };
}
