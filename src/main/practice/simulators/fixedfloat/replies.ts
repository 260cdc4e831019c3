import { LosslessNumber } from "lossless-json";
import { Decimal } from "../../../../shared/money.ts";
import { SECOND_MS } from "../../../../shared/time.ts";
import { practiceAddress, practiceMemo, practiceTransaction } from "../identifiers.ts";
import { payoutCost, tradedDecimals, usdPrice } from "../market.ts";
import type { Call } from "../simulator.ts";
import { CURRENCIES, type Currency } from "./currencies.ts";
import { choiceOf, emergencyReasons, type Order, pathOf, payoutOf, statusOf } from "./orders.ts";
import type { Price, PriceRequest } from "./pricing.ts";

// Types are mixed here as in real replies: 0 and 1 for booleans, amounts and counts with or without quotes.

type Fields = Record<string, unknown>;

export interface PriceReply {
  from: Fields;
  to: Fields;
  errors: string[];
  ccies?: Fields[];
}

export interface OrderReply extends Fields {
  id: string;
  status: string;
  from: Fields & { amount: string; address: string; tag: string | null };
  to: Fields;
  back: Fields;
}

export const NO_TRANSACTION = {
  id: null,
  amount: null,
  fee: null,
  ccyfee: null,
  timeReg: null,
  timeBlock: null,
  confirmations: null,
};
const NO_CURRENCY = { code: null, coin: null, network: null, name: null, alias: null };

const padded = (amount: Decimal | string) => new Decimal(amount).toFixed(8);
const unquoted = (amount: Decimal) => new LosslessNumber(amount.toFixed());
const availability = ({ code, online }: Currency) => ({ code, recv: Number(online), send: Number(online) });

export function currenciesReply(): Fields[] {
  return CURRENCIES.map((currency, index) => ({
    ...availability(currency),
    coin: currency.coin,
    network: currency.network,
    name: currency.name,
    tag: currency.tagName,
    logo: `https://logos.invalid/${currency.code.toLowerCase()}.svg`,
    color: "#888888",
    priority: String(CURRENCIES.length - index),
  }));
}

export function priceReply(
  request: PriceRequest & { ccies?: unknown },
  price: Price,
  atMs: number,
): PriceReply {
  const side = (
    { code, network, coin, asset }: Currency,
    { amount, min, max }: Price["from"],
    rate: Decimal,
  ) => ({
    code,
    network,
    coin,
    amount: amount.toFixed(),
    rate: rate.toSignificantDigits(12).toFixed(),
    precision: tradedDecimals(asset),
    min: unquoted(min),
    max: unquoted(max),
    usd: amount.times(usdPrice(asset, atMs)).toFixed(2),
  });
  const from = side(request.fromCcy, price.from, price.rate);
  return {
    from: { ...from, btc: padded(new Decimal(from.usd).div(usdPrice("BTC", atMs))) },
    to: side(request.toCcy, price.to, new Decimal(1).div(price.rate)),
    errors: price.errors,
    ...(request.ccies ? { ccies: CURRENCIES.map(availability) } : {}),
  };
}

function leg({ code, coin, network, name, alias, tagName }: Currency, address: string, tag: string | null) {
  const addressMix = tag ? `${address}:${tag}` : address;
  return { code, coin, network, name, alias, address, tag, tagName, addressMix };
}

export function orderReply(order: Order, { nowMs, skewMs }: Call): OrderReply {
  const { id, from, to, course } = order;
  const { deposit } = course;
  const status = statusOf(order, nowMs);
  const seconds = (atMs: number) => Math.floor((atMs + skewMs) / SECOND_MS);
  const path = pathOf(order);
  const changedAtMs = course.stepsSinceMs + Math.max(0, path.indexOf(status)) * course.stepMs;
  const transaction = (kind: "deposit" | "payout" | "refund", of: Currency, amount: Decimal | string) => {
    const time = seconds(kind === "deposit" && deposit ? deposit.atMs : changedAtMs);
    return {
      id: practiceTransaction(id, kind),
      amount: padded(amount),
      fee: padded(payoutCost(of.asset)),
      ccyfee: of.coin,
      timeReg: time,
      timeBlock: status === "PENDING" ? null : time,
      confirmations: status === "PENDING" ? 0 : "1",
    };
  };
  const refund = order.actions.find(({ action }) => action === "refund");
  const refunded = Decimal.max(0, new Decimal(deposit?.amount ?? 0).minus(payoutCost(from.asset)));
  const payout = payoutOf(order);
  const done = status === "DONE";
  return {
    id,
    type: order.type,
    email: order.email,
    status,
    time: {
      reg: seconds(order.createdAtMs),
      start: deposit && seconds(deposit.atMs),
      finish: done ? seconds(changedAtMs) : null,
      update: seconds(status === "EXPIRED" ? course.expiresAtMs : changedAtMs),
      expiration: seconds(course.expiresAtMs),
      left: Math.max(0, seconds(course.expiresAtMs) - seconds(nowMs)),
    },
    from: {
      ...leg(from, practiceAddress(from.asset, id), practiceMemo(from.asset, id)),
      amount: padded(course.due.amount),
      addressAlt: null,
      reqConfirmations: 1,
      maxConfirmations: 6,
      tx: deposit ? transaction("deposit", from, deposit.amount) : NO_TRANSACTION,
    },
    to: {
      ...leg(to, order.payoutAddress, order.payoutTag ?? ""),
      amount: padded(payout),
      tx: done && !refund ? transaction("payout", to, payout) : NO_TRANSACTION,
    },
    back: refund?.address
      ? {
          ...leg(from, refund.address, refund.memo ?? null),
          amount: padded(refunded),
          tx: done ? transaction("refund", from, refunded) : NO_TRANSACTION,
        }
      : { ...NO_CURRENCY, amount: null, address: null, tag: null, tagName: null, tx: NO_TRANSACTION },
    emergency: { status: emergencyReasons(order), choice: choiceOf(order), repeat: deposit ? "0" : 0 },
    token: order.token,
  };
}
