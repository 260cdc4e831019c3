import { z } from "zod";
import { Decimal, toAmount } from "../../../../../shared/money.ts";
import type { Call } from "../../simulator.ts";
import { isTaxed } from "../account/tax.ts";
import { ledgerRows } from "../account/timeline.ts";
import { bodyOf, cursorPage, invalid, notFound, numberedPage } from "../envelope.ts";
import type { Movement } from "../ledger.ts";
import { assetWithId, fiatWithId } from "../markets/catalogue.ts";
import { priceOf } from "../markets/instruments.ts";
import type { Area, Partner } from "../partner.ts";
import { distorted } from "./faults.ts";
import {
  isTrade,
  type Offer,
  offered,
  offerRoutes,
  openOffers,
  statusOf,
  type TradeTerms,
  timeOfOffer,
  VALIDITY_SECONDS,
} from "./offers.ts";
import { amountText, matches, periodOf, units } from "./requests.ts";

export const SPREAD = new Decimal("0.0099");
const PARTNER_SHARE = "0.3";
const SMALLEST_FIAT_AMOUNT = 1;
/** A sale is taxed as though this share of it were gain. */
const GAIN_SHARE = "0.02";
const TAX_PERCENT = "27.5";

const requestSchema = z.object({
  type: z.enum(["buy", "sell"]),
  fiat_id: z.string(),
  asset_id: z.string(),
  amount: amountText,
  amount_defined_for: z.enum(["fiat", "asset"]),
});

const gainOf = (fiatAmount: Decimal | string) => new Decimal(fiatAmount).times(GAIN_SHARE).toDecimalPlaces(2);

export function priced(
  asked: z.infer<typeof requestSchema>,
  middle: Decimal,
  withholds: boolean,
): TradeTerms {
  const { type, amount, fiat_id: fiatId, asset_id: assetId } = asked;
  const isBuy = type === "buy";
  const price = units(middle.times(SPREAD.times(isBuy ? 1 : -1).plus(1)));
  const isInFiat = asked.amount_defined_for === "fiat";
  const fiat = isInFiat
    ? amount
    : amount.times(price).toDecimalPlaces(2, isBuy ? Decimal.ROUND_UP : Decimal.ROUND_DOWN);
  if (fiat.lt(SMALLEST_FIAT_AMOUNT))
    throw invalid("amount", `must be worth at least ${SMALLEST_FIAT_AMOUNT} ${fiatWithId(fiatId).symbol}`);
  const tax =
    isBuy || !withholds ? new Decimal(0) : gainOf(fiat).times(TAX_PERCENT).div(100).toDecimalPlaces(2);
  return {
    type,
    fiatId,
    assetId,
    fiatAmount: fiat.toFixed(2),
    taxAmount: tax.toFixed(2),
    totalAmount: fiat.minus(tax).toFixed(2),
    assetAmount: (isInFiat
      ? units(amount.div(price), isBuy ? Decimal.ROUND_DOWN : Decimal.ROUND_UP)
      : amount
    ).toFixed(8),
    price: price.toFixed(8),
    fee: fiat.times(SPREAD).toFixed(2),
  };
}

export function movementsOf(
  userId: string,
  { type, assetId, assetAmount, fiatId, totalAmount }: TradeTerms,
): Movement[] {
  const sign = type === "buy" ? 1 : -1;
  return [
    { holder: userId, instrumentId: assetId, amount: toAmount(new Decimal(assetAmount).times(sign)) },
    { holder: null, instrumentId: fiatId, amount: toAmount(new Decimal(totalAmount).times(-sign)) },
  ];
}

function worded(offer: Offer<TradeTerms>, call: Call) {
  const { id, terms } = offer;
  return {
    id,
    type: terms.type,
    fiat_id: terms.fiatId,
    asset_id: terms.assetId,
    fiat_amount: terms.fiatAmount,
    tax_amount: terms.taxAmount,
    total_amount: terms.totalAmount,
    asset_amount: terms.assetAmount,
    asset_price: terms.price,
    time: timeOfOffer(offer, call),
  };
}

export function tradesArea(partner: Partner): Area {
  const offers = openOffers(partner);

  function makeOffer(call: Call): Response {
    const user = partner.traderOf(call);
    const asked = bodyOf(call, requestSchema);
    const middle = priceOf(assetWithId(partner, asked.asset_id), fiatWithId(asked.fiat_id), call.nowMs);
    const terms = priced(asked, middle, isTaxed(partner, user.id));
    const offer = offers.make(user.id, call.nowMs, terms, movementsOf(user.id, terms));
    return offered(call, {
      ...worded(offer, call),
      offer_validity: VALIDITY_SECONDS,
      warning: terms.type === "sell" ? [{ message: "The tax shown is preliminary." }] : [],
    });
  }

  function accept(call: Call): unknown {
    const offer = offers.get(call.params.id);
    return offers.accept(call, isTrade(offer) ? offer : undefined, "external_transaction_id", (taken) =>
      distorted(
        call,
        { ...worded(taken, call), trade_id: taken.taken?.tradeId },
        taken.terms.type === "buy" ? "asset_amount" : "total_amount",
      ),
    );
  }

  function usersOffer(call: Call): Offer<TradeTerms> {
    const offer = offers.get(call.params.id);
    if (!isTrade(offer) || offer.userId !== partner.userOf(call).id) throw notFound("Offer");
    return offer;
  }

  function status(call: Call): object {
    const offer = usersOffer(call);
    const errors = offer.failure ? { code: "409", title: offer.failure } : undefined;
    return distorted(call, { status: statusOf(offer, call.nowMs), errors });
  }

  function rows(call: Call, isInPeriod: (atMs: number) => boolean = () => true) {
    const trades = offers
      .taken()
      .filter(isTrade)
      .filter(({ taken }) => taken && isInPeriod(taken.atMs));
    return trades.map((offer) => ({
      ...worded(offer, call),
      id: offer.taken?.tradeId ?? "",
      offer_id: offer.id,
      external_transaction_id: offer.taken?.externalId,
      user_id: offer.userId,
      status: statusOf(offer, call.nowMs),
      initiated_by: "user",
      fiat_symbol: fiatWithId(offer.terms.fiatId).symbol,
      asset_symbol: assetWithId(partner, offer.terms.assetId).symbol,
      gross_fee: offer.terms.fee,
      final_revenue_share: new Decimal(offer.terms.fee).times(PARTNER_SHARE).toFixed(2),
    }));
  }

  function search(call: Call): object {
    const filters = [
      "status",
      "initiated_by",
      "asset_symbol",
      "type",
      "id",
      "user_id",
      "external_transaction_id",
    ];
    return cursorPage(
      call,
      rows(call, periodOf(call, "start", "end")).filter((row) => matches(call, row, ...filters)),
    );
  }

  function searchByNumber(call: Call): object {
    const found = rows(call).filter((row) => row.status === "finished" && matches(call, row, "offer_id"));
    const inVersion1 = found.map(({ user_id, ...row }) => ({
      ...row,
      user_pid: user_id,
      fiat_id: fiatWithId(row.fiat_id).number,
      asset_id: assetWithId(partner, row.asset_id).number,
    }));
    return numberedPage(call, inVersion1);
  }

  function details(call: Call): object {
    const data = rows(call).find(({ id }) => id === call.params.id);
    if (data) return { data };
    // A limit order or a savings plan trades with no offer.
    const row = ledgerRows(partner, call.nowMs).find(({ id }) => id === call.params.id);
    if (!row?.fiat_amount || !row.asset_amount) throw notFound("Trade");
    const asset_price = new Decimal(row.fiat_amount).div(row.asset_amount).toFixed(8);
    return {
      data: { ...row, type: "buy", initiated_by: row.type, total_amount: row.fiat_amount, asset_price },
    };
  }

  function tax(call: Call): object {
    const { type, taxAmount, fiatAmount } = usersOffer(call).terms;
    if (type === "buy") throw notFound("Tax");
    return {
      data: { tax_amount: taxAmount, taxable_amount: gainOf(fiatAmount).toFixed(2), tax_rate: TAX_PERCENT },
    };
  }

  return {
    routes: [
      ...offerRoutes({
        make: ["/v2/offers", makeOffer],
        accept: ["/v3/offers/{id}/accept", accept],
        poll: ["/v1/offer-status/{id}", status],
      }),
      { method: "GET", path: "/v2/trades/search", role: "look_up", answer: search },
      { method: "GET", path: "/v1/trades/search", role: "look_up", answer: searchByNumber },
      { method: "GET", path: "/v2/trades/details/{id}", role: "look_up", answer: details },
      { method: "GET", path: "/v1/tax-withholding/{id}", role: "look_up", answer: tax },
    ],
  };
}
