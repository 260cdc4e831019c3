import { type Asset, assetFacts } from "../../../../shared/assets.ts";
import { type Amount, Decimal, describeMoney, toAmount } from "../../../../shared/money.ts";
import type { Detail, Fee, QuoteRequest } from "../../../../shared/quotes.ts";
import { type Instant, toInstant } from "../../../../shared/time.ts";
import { jsonNumber } from "../../json.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf } from "../../provider-text.ts";
import {
  amountField,
  flagField,
  partField,
  readAmount,
  textField,
  timeField,
  wordField,
} from "../../reply-fields.ts";
import type { Api } from "../api.ts";
import type { Call, Success } from "../calls.ts";
import { integerIdField } from "../reply-fields.ts";
import type { Media } from "./currencies.ts";
import { listedFee, type PaymentMethod } from "./payment-methods.ts";

export interface Enquiry {
  api: Api;
  call: Call;
  request: QuoteRequest;
  media: Media;
  method: PaymentMethod | undefined;
}

/** One of Coinify's quotes, with its fees counted in. */
export interface Price {
  quoteId: string | null;
  send: Decimal;
  /** What is left of `send` after the fee. Coinify's limits are on this. */
  exchanged: Decimal;
  receive: Decimal;
  fees: Fee[];
  details: Detail[];
  warnings: string[];
  promoCode: string | null;
  expiresAt: Instant | null;
}

const sizeField = textField.transform((text) => readAmount(text?.replace(/^-/, "")));
/** Null where no fee is stated, which is not the same as a fee of zero. */
const feeField = partField({ feeAmount: textField }).transform(
  ({ feeAmount }) => feeAmount && (readAmount(feeAmount) ?? "0"),
);
const quoteSchema = partField({
  id: integerIdField,
  baseCurrency: wordField,
  quoteCurrency: wordField,
  baseAmount: sizeField,
  quoteAmount: sizeField,
  transferIn: feeField,
  transferOut: feeField,
  issueTime: timeField,
  expiryTime: timeField,
});

const moneyField = partField({ amount: amountField, currency: wordField }).transform(
  ({ amount, currency }) => amount && currency && `${amount} ${currency}`,
);
const transferField = partField({
  currency: wordField,
  sendAmount: amountField,
  receiveAmount: amountField,
  handlingFee: amountField,
  partnerFee: amountField,
  networkFee: amountField,
  isMinimumHandlingFeeApplied: flagField,
  isMaximumHandlingFeeApplied: flagField,
  promoCodeValue: moneyField,
  promoCodeRedeemedAmount: moneyField,
});
const detailsSchema = partField({
  transferIn: transferField,
  transferOut: transferField,
  exchangeRate: amountField,
});

function fee(kind: Fee["kind"], label: string, asset: Asset, amount: Amount | null): Fee[] {
  return amount === null || amount === "0" ? [] : [{ kind, label, asset, amount }];
}

function feesOf(transfer: ReturnType<typeof transferField.parse>, asset: Asset): Fee[] {
  const { isMinimumHandlingFeeApplied: isLeast, isMaximumHandlingFeeApplied: isMost } = transfer;
  const handling = isLeast ? "Minimum handling fee" : isMost ? "Maximum handling fee" : "Handling fee";
  return [
    ...fee("provider", handling, asset, transfer.handlingFee),
    ...fee("desk", "Desk's fee", asset, transfer.partnerFee),
    ...fee("network", "Network fee", asset, transfer.networkFee),
  ];
}

/** `base` is on the side that the operator named. Coinify counts what the trader gives as negative. */
function askQuote<Value>(
  { api, call, request: { from, to, side }, media }: Enquiry,
  base: Decimal,
  read: (quote: ReturnType<typeof quoteSchema.parse>, success: Success, expiresAt: Instant | null) => Value,
): Promise<Value> {
  const body = {
    baseCurrency: side === "send" ? from : to,
    quoteCurrency: side === "send" ? to : from,
    baseAmount: jsonNumber(toAmount(side === "send" ? base.neg() : base)),
    transferIn: { medium: media.in },
    transferOut: { medium: media.out },
  };
  const askedAtMs = api.clock.nowMs();
  return call("quote", { body }, (success) => {
    const quote = quoteSchema.parse(success.data);
    const { issueTime, expiryTime } = quote;
    const expiresAt =
      issueTime && expiryTime
        ? toInstant(askedAtMs + expiryTime - issueTime)
        : onOurClock(expiryTime, api.wire.clockOffsetMs());
    return read(quote, success, expiresAt);
  });
}

/** A trader's quote leaves out the fees. Its details have the whole. */
export async function traderPrice(enquiry: Enquiry, base: Decimal): Promise<Price> {
  const { api, call, request, media } = enquiry;
  const { from, to, promoCode } = request;
  const { id, expiresAt } = await askQuote(enquiry, base, ({ id }, { unusable }, expiresAt) => {
    if (id === null) throw unusable("a quote that has no id");
    return { id, expiresAt };
  });
  const query = { transferInMedium: media.in, transferOutMedium: media.out, ...(promoCode && { promoCode }) };
  return call("quote details", { id, query }, ({ data, unusable }) => {
    const { transferIn: paid, transferOut: got, exchangeRate } = detailsSchema.parse(data);
    if (paid.sendAmount === null || got.receiveAmount === null)
      throw unusable("a quote that lacks an amount");
    if (paid.currency !== from || got.currency !== to) throw unusable("a quote for another pair");
    const [currency, coin] = media.in === "blockchain" ? [to, from] : [from, to];
    const promotion = [got.promoCodeValue, got.promoCodeRedeemedAmount].filter(Boolean).join(", as ");
    return {
      quoteId: id,
      send: new Decimal(paid.sendAmount),
      exchanged: new Decimal(paid.receiveAmount ?? paid.sendAmount),
      receive: new Decimal(got.receiveAmount),
      fees: [...feesOf(paid, from), ...feesOf(got, to)],
      details: detailsOf({
        "Price before fees":
          exchangeRate && `${describeMoney({ asset: currency, amount: exchangeRate })} per ${coin}`,
        "Promo code": promoCode && promotion,
      }),
      warnings:
        promoCode && !promotion ? [`${api.name} gives nothing for the promo code on this trade.`] : [],
      promoCode: promotion ? promoCode : null,
      expiresAt,
    };
  });
}

/** An anonymous quote has no details. Its fees are the ones that it states, or else the listed ones. */
export function anonymousPrice(enquiry: Enquiry, base: Decimal): Promise<Price> {
  const { api, request, media, method } = enquiry;
  const { from, to, side } = request;
  return askQuote(enquiry, base, (quote, { unusable }, expiresAt) => {
    const named = { asset: quote.baseCurrency, amount: quote.baseAmount };
    const priced = { asset: quote.quoteCurrency, amount: quote.quoteAmount };
    const [given, got] = side === "send" ? [named, priced] : [priced, named];
    if (given.amount === null || got.amount === null) throw unusable("a quote that lacks an amount");
    if (given.asset !== from || got.asset !== to) throw unusable("a quote for another pair");

    const feeOn = (leg: "in" | "out", asset: Asset, amount: Amount, stated: Amount | null) => {
      const listed = method ? listedFee(method[leg], asset, new Decimal(amount)) : new Decimal(0);
      return stated ?? toAmount(listed.toDecimalPlaces(assetFacts(asset).decimals, Decimal.ROUND_UP));
    };
    const feeIn = feeOn("in", from, given.amount, quote.transferIn);
    const feeOut = feeOn("out", to, got.amount, quote.transferOut);
    const knowsFees = method !== undefined || (quote.transferIn ?? quote.transferOut) !== null;
    return {
      quoteId: null,
      send: new Decimal(given.amount).plus(feeIn),
      exchanged: new Decimal(given.amount),
      receive: new Decimal(got.amount).minus(feeOut),
      fees: [
        ...fee("provider", "Payment fee", from, feeIn),
        ...(media.out === "bank"
          ? fee("provider", "Payout fee", to, feeOut)
          : fee("network", "Network fee", to, feeOut)),
      ],
      details: [],
      warnings: knowsFees ? [] : [`${api.name} did not state its fees, so they are not counted in.`],
      promoCode: null,
      expiresAt,
    };
  });
}
