import { isLosslessNumber, type LosslessNumber } from "lossless-json";
import { z } from "zod";
import { Decimal, toAmount } from "../../../../shared/money.ts";
import { MINUTE_MS, toInstant } from "../../../../shared/time.ts";
import { marketRate, roundDown, roundUp } from "../market.ts";
import type { Call, Endpoint } from "../simulator.ts";
import { openShelf, type SimulatorStore } from "../store.ts";
import { bare, bodyOf, refusal, route } from "./routes.ts";
import {
  type Charge,
  CURRENCIES,
  chargeOn,
  METHODS,
  type Method,
  methodFor,
  methodReply,
} from "./tariffs.ts";
import { bearerOf, type Trader, type Traders } from "./traders.ts";

const QUOTE_LIFE_MS = 15 * MINUTE_MS;
/** A newer quote takes an old one's place, so that the store does not grow with every comparison. */
const QUOTES_KEPT = 500;
const MARGIN_PERCENT = new Decimal("0.3");
const PROMOTION = { code: "PRACTICE", amount: "5" };

const mediumRequest = z.object({ medium: z.string() }).optional();
const quoteRequest = z.object({
  baseCurrency: z.string(),
  quoteCurrency: z.string(),
  baseAmount: z
    .custom<LosslessNumber>(isLosslessNumber)
    .transform(({ value }) => new Decimal(value))
    .refine((amount) => !amount.isZero() && amount.abs().lt("1e15")),
  transferIn: mediumRequest,
  transferOut: mediumRequest,
});

interface Quote {
  id: string;
  traderId: number;
  from: string;
  to: string;
  inAmount: string;
  outAmount: string;
  expiresAtMs: number;
}

/** A quote as it comes out with one payment method. */
export interface Terms extends Quote {
  method: Method;
  chargeIn: Charge;
  chargeOut: Charge;
  bonus: Decimal | null;
  leaves: Decimal;
  arrives: Decimal;
}

export interface Quotes {
  endpoints: Endpoint[];
  termsOf(trader: Trader, id: string, choice: Record<string, string | undefined>): Terms;
}

function feeReply({ handling, partner, total, isLeast }: Charge) {
  const flags = { isMinimumHandlingFeeApplied: isLeast, isMaximumHandlingFeeApplied: false };
  return { ...flags, totalFee: bare(total), partnerFee: bare(partner), handlingFee: bare(handling) };
}

function detailsReply({ from, to, inAmount, outAmount, chargeIn, chargeOut, bonus, leaves, arrives }: Terms) {
  const isPurchase = CURRENCIES.includes(from);
  const price = isPurchase ? new Decimal(inAmount).div(outAmount) : new Decimal(outAmount).div(inAmount);
  return {
    transferIn: {
      currency: from,
      sendAmount: bare(leaves),
      receiveAmount: bare(inAmount),
      ...(isPurchase && feeReply(chargeIn)),
    },
    transferOut: {
      currency: to,
      sendAmount: bare(outAmount),
      receiveAmount: bare(arrives),
      ...(isPurchase ? { networkFee: bare(chargeOut.network) } : feeReply(chargeOut)),
      ...(bonus && {
        promoCodeValue: { amount: bare(PROMOTION.amount), currency: from },
        promoCodeRedeemedAmount: { amount: bare(bonus), currency: to },
      }),
    },
    exchangeRate: bare(price.toSignificantDigits(7)),
  };
}

export function openQuotes(store: SimulatorStore, name: string, traders: Traders): Quotes {
  const shelf = openShelf<Quote>(store, name, "quotes");
  const slotOf = (id: string) => String(Number(id) % QUOTES_KEPT);
  const callerIfAny = (call: Call) => (bearerOf(call) ? traders.caller(call) : null);

  function issue(call: Call) {
    const trader = callerIfAny(call);
    const { baseCurrency, quoteCurrency, baseAmount, transferIn, transferOut } = bodyOf(call, quoteRequest);
    const gives = baseAmount.isNegative();
    const [from, to] = gives ? [baseCurrency, quoteCurrency] : [quoteCurrency, baseCurrency];
    const [usualIn, usualOut] = CURRENCIES.includes(from) ? ["bank", "blockchain"] : ["blockchain", "bank"];
    const method = methodFor(transferIn?.medium ?? usualIn, transferOut?.medium ?? usualOut, from, to);
    const rate = marketRate(from, to, call.nowMs, MARGIN_PERCENT);
    const inAmount = gives ? baseAmount.neg() : roundUp(baseAmount.div(rate), from);
    const outAmount = gives ? roundDown(inAmount.times(rate), to) : baseAmount;
    if (outAmount.isZero()) throw refusal(400, "amount_too_low", "The amount is too low");

    const expiresAtMs = call.nowMs + QUOTE_LIFE_MS;
    const id = trader && String(traders.nextId("quote"));
    if (trader && id) {
      const amounts = { inAmount: toAmount(inAmount), outAmount: toAmount(outAmount) };
      shelf.set(slotOf(id), { id, traderId: trader.id, from, to, ...amounts, expiresAtMs });
    }
    const fee = (leg: "in" | "out", currency: string, amount: Decimal) => ({
      currency,
      feeAmount: bare(chargeOn(method, leg, currency, amount).total),
    });
    return {
      ...(id && { id: bare(id) }),
      baseCurrency,
      quoteCurrency,
      baseAmount: bare(baseAmount),
      quoteAmount: bare(gives ? outAmount : inAmount.neg()),
      transferIn: transferIn && { ...transferIn, ...fee("in", from, inAmount) },
      transferOut: transferOut && { ...transferOut, ...fee("out", to, outAmount) },
      issueTime: toInstant(call.nowMs + call.skewMs),
      expiryTime: toInstant(expiresAtMs + call.skewMs),
    };
  }

  const termsOf: Quotes["termsOf"] = (trader, id, { transferInMedium, transferOutMedium, promoCode }) => {
    const quote = shelf.get(slotOf(id));
    if (quote?.id !== id || quote.traderId !== trader.id)
      throw refusal(404, "quote_not_found", "No such price quote");
    if (promoCode && promoCode !== PROMOTION.code)
      throw refusal(400, "invalid_promo_code", "No such promo code");
    const { from, to } = quote;
    const [inAmount, outAmount] = [new Decimal(quote.inAmount), new Decimal(quote.outAmount)];
    const method = methodFor(transferInMedium, transferOutMedium, from, to);
    const [chargeIn, chargeOut] = [
      chargeOn(method, "in", from, inAmount),
      chargeOn(method, "out", to, outAmount),
    ];
    const isPromoted = promoCode && CURRENCIES.includes(from);
    const bonus = isPromoted ? roundDown(outAmount.div(inAmount).times(PROMOTION.amount), to) : null;
    const arrives = outAmount.minus(chargeOut.total).plus(bonus ?? 0);
    if (arrives.lte(0)) throw refusal(400, "amount_too_low", "The amount does not cover the fees");
    return { ...quote, method, chargeIn, chargeOut, bonus, leaves: inAmount.plus(chargeIn.total), arrives };
  };

  const details = (call: Call) =>
    detailsReply(termsOf(traders.caller(call), call.params.id ?? "", call.query));
  return {
    termsOf,
    endpoints: [
      route(
        "GET /trades/payment-methods 200",
        "catalogue",
        (call) => METHODS.map((method) => methodReply(method, callerIfAny(call) !== null)),
        {
          missing_field: () => ({}),
        },
      ),
      route("POST /trades/quote 201", "quote", issue, {
        missing_field: (quote) => ({ ...quote, id: undefined, quoteAmount: undefined }),
      }),
      route("GET /trades/quote/{id}/details 200", "quote", details, {
        another_order: (reply) => ({
          ...reply,
          transferIn: reply.transferOut,
          transferOut: reply.transferIn,
        }),
        blank_values: (reply) => ({ ...reply, transferOut: { ...reply.transferOut, receiveAmount: null } }),
      }),
    ],
  };
}
