import { z } from "zod";
import { Decimal, toAmount } from "../../../../shared/money.ts";
import { openCourse, steer } from "../course.ts";
import { WORSE_SHARE } from "../faults.ts";
import { roundDown, worthAbout } from "../market.ts";
import { openOrderBook } from "../order-book.ts";
import { jsonNumber } from "../request-body.ts";
import type { Call, Endpoint, OrderPanel, Surroundings } from "../simulator.ts";
import { tradeFaults } from "./faults.ts";
import type { Quotes, Terms } from "./quotes.ts";
import { bodyOf, refusal, route } from "./routes.ts";
import type { CoinifySpec } from "./spec.ts";
import { controlsOf, stateOf, type Trade, tradeReply } from "./trade.ts";
import { isApproved, type Traders } from "./traders.ts";

const LARGEST_PAGE = 100;

const createRequest = z.object({
  priceQuoteId: jsonNumber.transform(toAmount),
  promoCode: z.string().optional(),
  transferIn: z.object({
    medium: z.string(),
    details: z.object({ returnUrl: z.url().optional() }).optional(),
  }),
  transferOut: z.discriminatedUnion("medium", [
    z.object({ medium: z.literal("bank"), mediumReceiveAccountId: jsonNumber }),
    z.object({
      medium: z.literal("blockchain"),
      details: z.object({ account: z.string().min(1), memo: z.string().optional() }),
    }),
  ]),
});
const completionRequest = z.object({
  amount: jsonNumber.optional(),
  currency: z.string().optional(),
  details: z.object({ account: z.string() }).optional(),
});
const transferRequest = z.object({ sendAmount: jsonNumber, currency: z.string() });

function requireTradable({ method, from, inAmount, expiresAtMs }: Terms, nowMs: number): void {
  if (nowMs >= expiresAtMs) throw refusal(400, "quote_expired", "The price quote has expired");
  if (worthAbout(method.leastUsd, from).gt(inAmount))
    throw refusal(400, "amount_too_low", "The amount is too low");
  if (worthAbout(method.mostUsd, from).lt(inAmount))
    throw refusal(400, "limits_exceeded", "The limit is exceeded");
}

export function openTrading(
  spec: CoinifySpec,
  surroundings: Surroundings,
  traders: Traders,
  quotes: Quotes,
): { panel: OrderPanel; endpoints: Endpoint[] } {
  function status(trade: Trade, nowMs: number): string {
    const trader = traders.get(trade.traderId);
    return stateOf(trade, trader !== undefined && isApproved(trader, spec, nowMs), nowMs);
  }
  const book = openOrderBook<Trade>(spec.name, surroundings, {
    status,
    controls: (trade, nowMs) => controlsOf(trade, status(trade, nowMs), nowMs),
  });
  const reply = (trade: Trade, call: Call) =>
    tradeReply(trade, status(trade, call.nowMs), spec.sharedSecret, call.skewMs);

  function named(call: Call): Trade {
    const { id } = traders.caller(call);
    const trade = book.find(call.params.id ?? "", call.nowMs);
    if (trade?.traderId !== id) throw refusal(404, "trade_not_found", "No such trade");
    return trade;
  }

  function unpaid(call: Call, httpStatus = 400): Trade {
    const trade = named(call);
    if (status(trade, call.nowMs) === "awaiting_transfer_in") return trade;
    throw refusal(httpStatus, "invalid_state", "The trade is not awaiting its transfer");
  }

  /** There is no idempotency: the same request again makes another trade. */
  function create(call: Call) {
    const trader = traders.caller(call);
    const { priceQuoteId, promoCode, transferIn, transferOut } = bodyOf(call, createRequest);
    const choice = { transferInMedium: transferIn.medium, transferOutMedium: transferOut.medium, promoCode };
    const terms = quotes.termsOf(trader, priceQuoteId, choice);
    requireTradable(terms, call.nowMs);
    const wallet = transferOut.medium === "blockchain" ? transferOut.details : null;
    const bankAccount = trader.bankAccounts.find(
      ({ id, account }) =>
        transferOut.medium === "bank" &&
        transferOut.mediumReceiveAccountId.eq(id) &&
        account.currency === terms.to,
    );
    const payoutAddress = wallet?.account ?? bankAccount?.account.number;
    if (!payoutAddress)
      throw refusal(400, "bank_account_not_found", `The trader has no such ${terms.to} account`);
    const share = call.fault === "worse_amounts" ? WORSE_SHARE : 1;
    const trade: Trade = {
      id: String(traders.nextId("trade")),
      token: null,
      traderId: trader.id,
      traderEmail: trader.email,
      createdAtMs: call.nowMs,
      quoteExpiresAtMs: terms.expiresAtMs,
      inMedium: transferIn.medium,
      inAmount: terms.inAmount,
      outAmount: terms.outAmount,
      outCurrency: terms.to,
      arrives: toAmount(roundDown(terms.arrives.times(share), terms.to)),
      payoutAddress,
      payoutMemo: wallet?.memo ?? null,
      bankAccount: bankAccount ?? null,
      returnUrl: transferIn.details?.returnUrl ?? null,
      forcedComplete: false,
      actions: [],
      course: openCourse({ asset: terms.from, amount: toAmount(terms.leaves) }, spec, call.nowMs),
    };
    book.save(trade);
    traders.save({ ...trader, tradeIds: [trade.id, ...trader.tradeIds] });
    return reply(trade, call);
  }

  function list(call: Call) {
    const { tradeIds } = traders.caller(call);
    if (tradeIds.length === 0) throw refusal(404, "trades_not_found", "The trader has no trades");
    const [offset, limit] = [Number(call.query.offset ?? 0), Number(call.query.limit ?? LARGEST_PAGE)];
    if (!(offset >= 0 && limit > 0 && limit <= LARGEST_PAGE))
      throw refusal(400, "invalid_argument", "Bad limit or offset");
    const trades = tradeIds.slice(offset, offset + limit).flatMap((id) => book.find(id, call.nowMs) ?? []);
    return trades.map((trade) => reply(trade, call));
  }

  function cancel(call: Call) {
    const trade: Trade = { ...unpaid(call), actions: [{ action: "cancel", atMs: call.nowMs }] };
    book.save(trade);
    return reply(trade, call);
  }

  function complete(call: Call): void {
    const trade = unpaid(call, 500);
    const {
      amount = new Decimal(trade.arrives),
      currency = trade.outCurrency,
      details,
    } = bodyOf(call, completionRequest);
    if (
      !amount.eq(trade.arrives) ||
      currency !== trade.outCurrency ||
      (details && details.account !== trade.payoutAddress)
    ) {
      throw refusal(500, "internal_error", "That is not this trade's transfer");
    }
    book.save({ ...trade, forcedComplete: true });
  }

  function transfer(call: Call): void {
    const trade = unpaid(call);
    const { sendAmount, currency } = bodyOf(call, transferRequest);
    if (trade.inMedium !== "bank" || currency !== trade.course.due.asset) {
      throw refusal(400, "invalid_request", "The trade awaits no such bank transfer");
    }
    book.save({ ...trade, course: steer(trade.course, "pay", call.nowMs, toAmount(sendAmount)) });
  }

  const faults = tradeFaults(spec.sharedSecret);
  return {
    panel: book.panel,
    endpoints: [
      route("POST /trades 201", "create", create, faults.create),
      route("GET /trades 200", "look_up", list),
      route("GET /trades/{id} 200", "poll", (call) => reply(named(call), call), faults.poll),
      route("PATCH /trades/{id}/cancel 200", "act", cancel, faults.act),
      route("POST /trades/{id}/test/complete-trade 204", "act", complete),
      route("POST /trades/{id}/test/bank-transfer 204", "act", transfer),
    ],
  };
}
