import { createHmac } from "node:crypto";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { fitPrice } from "../../../../src/main/providers/coinify/trading/fitting.ts";
import { readTrade } from "../../../../src/main/providers/coinify/trading/trade.ts";
import { LIMITS } from "../../../../src/shared/limits.ts";
import { Decimal } from "../../../../src/shared/money.ts";
import { HOUR_MS, MINUTE_MS, toInstant } from "../../../../src/shared/time.ts";
import { failureOf } from "../../../support/client.ts";
import * as PAGE from "../../../support/coinify-page.ts";
import { refusal } from "../../../support/refusal.ts";

const { atCoinifyPage, CARD_TRADE, WALLET } = PAGE;
const ETH_BY_CARD = {
  from: "EUR",
  to: "ETH",
  side: "send",
  amount: "103.25",
  rate: "floating",
  pay: "card",
  customer: null,
  promoCode: null,
};
const QUOTING = { quote: { status: 201, body: PAGE.QUOTE }, details: { body: PAGE.BUY_DETAILS } };
const METHODS = { "payment-methods": { body: PAGE.PAYMENT_METHODS } };
const handleAt = ({ account }, { id } = CARD_TRADE) => ({ providerOrderId: String(id), account });

async function reportOf(trade, settings) {
  const page = await atCoinifyPage({ [trade.id]: { body: trade } }, settings);
  return page.client.read(handleAt(page, trade), "poll");
}

function placeAt({ client, account }, media, address = WALLET) {
  const ticket = { quoteId: "123456", media, promoCode: null, bankAccountIds: { DK1: "12345" } };
  return client.place({ orderId: "sample-order", ticket, account, payout: { address, memo: null } });
}

test("in the page's purchase 103.25 EUR leaves and 0.008582 ETH arrives", async () => {
  const { client, account, server, clock } = await atCoinifyPage(QUOTING);
  expect(await client.quote(ETH_BY_CARD, account)).toMatchObject({
    send: { asset: "EUR", amount: "103.25" },
    receive: { asset: "ETH", amount: "0.008582" },
    fees: [
      { kind: "provider", amount: "0.25" },
      { kind: "desk", amount: "3" },
      { kind: "network", asset: "ETH", amount: "0.001" },
    ],
    details: [{ value: "10436.23 EUR per ETH" }],
    firm: false,
    expiresAt: toInstant(clock.nowMs() + 15 * MINUTE_MS),
  });
  expect(server.received("details")).toMatchObject([
    {
      path: "/trades/quote/123456/details",
      query: { transferInMedium: "card", transferOutMedium: "blockchain" },
    },
  ]);
});

test("a provider that keeps asking for more than was named is declined after a few tries", async () => {
  const { client, account, server } = await atCoinifyPage(QUOTING);
  await expect(client.quote({ ...ETH_BY_CARD, amount: "100" }, account)).rejects.toThrow(
    refusal("provider_refused", /at most 100 EUR/),
  );
  expect(server.received("quote")).toHaveLength(LIMITS.quoteRounds);
});

test("under any fixed, percentage and minimum fee, the price is one that was given, and keeps to the amount", () => {
  const cents = (max) => fc.integer({ min: 0, max }).map((count) => new Decimal(count).div(100));
  const fees = fc.record({ fixed: cents(1000), percent: cents(900), least: cents(1000) });
  return fc.assert(
    fc.asyncProperty(fees, cents(10_000_000), async ({ fixed, percent, least }, above) => {
      const amount = above.plus(50);
      const given = [];
      const price = await fitPrice({ side: "send", amount, decimalPlaces: 2 }, amount, async (base) => {
        const fee = Decimal.max(base.times(percent).div(100).toDecimalPlaces(2).plus(fixed), least);
        given.push({ send: base.plus(fee), receive: base });
        return given.at(-1);
      });
      expect(given).toContain(price);
      expect(price.send.lte(amount) && amount.minus(price.send).lte("0.25")).toBe(true);
    }),
  );
});

test("the page's promo code is shown, and one that gives nothing is warned of", async () => {
  const { client, account, server } = await atCoinifyPage(QUOTING);
  const request = { ...ETH_BY_CARD, promoCode: "12314code4321" };
  expect(await client.quote(request, account)).toMatchObject({
    warnings: [expect.stringMatching(/promo/)],
    ticket: { promoCode: null },
  });
  server.script.details = { body: PAGE.PROMO_DETAILS };
  expect((await client.quote(request, account)).details).toContainEqual({
    label: "Promo code",
    value: "10 EUR, as 0.001 ETH",
  });
  expect(server.received("details").at(-1).query.promoCode).toBe("12314code4321");
});

test("in the page's sale 100 EUR arrives, at one of the trader's accounts in that currency", async () => {
  const held = [
    { ...PAGE.BANK_ACCOUNT, id: 1 },
    { ...PAGE.BANK_ACCOUNT, id: 2, account: { currency: "EUR", number: "de89 3704" } },
  ];
  const { client, account } = await atCoinifyPage({
    ...QUOTING,
    details: { body: PAGE.SELL_DETAILS },
    "bank-accounts": { body: held },
  });
  expect(
    await client.quote({ ...ETH_BY_CARD, from: "BTC", to: "EUR", amount: "0.009582", pay: "bank" }, account),
  ).toMatchObject({
    send: { amount: "0.009582" },
    receive: { amount: "100" },
    delivery: { to: "choice", choices: [{ address: "DE893704", label: "John Doe, Bank name" }] },
  });
});

test.each([
  ["BTC", "USD", "receive", "123.45", ["USD", "BTC", 123.45]],
  ["USD", "BTC", "send", "123.45", ["USD", "BTC", -123.45]],
  ["USD", "BTC", "receive", "1.5", ["BTC", "USD", 1.5]],
  ["BTC", "USD", "send", "1.5", ["BTC", "USD", -1.5]],
])(
  "%s to %s, naming what to %s, is asked with the page's sign",
  async (from, to, side, amount, [baseCurrency, quoteCurrency, baseAmount]) => {
    const { client, server } = await atCoinifyPage({
      quote: { status: 400, body: { error: "invalid_argument" } },
    });
    await failureOf(client.quote({ ...ETH_BY_CARD, from, to, side, amount, pay: "bank" }, null));
    expect(server.lastBody("quote")).toMatchObject({ baseCurrency, quoteCurrency, baseAmount });
  },
);

test("the page's quote, asked for anonymously, counts the listed fees in and cannot be placed", async () => {
  const { client, server } = await atCoinifyPage({
    ...METHODS,
    quote: { status: 201, body: { ...PAGE.QUOTE, id: undefined } },
  });
  const offer = await client.quote(
    { ...ETH_BY_CARD, from: "USD", to: "BTC", amount: "1007.5", pay: "bank" },
    null,
  );
  expect(server.lastBody("quote")).toMatchObject({
    baseCurrency: "USD",
    quoteCurrency: "BTC",
    baseAmount: -1000,
  });
  expect(offer).toMatchObject({
    send: { amount: "1007.5" },
    receive: { amount: "2.41531728" },
    firm: false,
    unplaceable: expect.any(String),
  });
  expect(server.received("auth")).toEqual([]);
});

test("the page's payment methods give the assets, the limits and the reason to wait", async () => {
  const withToken = PAGE.PAYMENT_METHODS.map((method) => ({
    ...method,
    outCurrencies: [...method.outCurrencies, "USDT"],
  }));
  const { client, account, server } = await atCoinifyPage({ "payment-methods": { body: withToken } });
  expect((await client.assets()).map(({ asset }) => asset).join(" ")).toBe(
    "DKK EUR USD GBP CHF BTC ETH BSV BCH XLM DASH NANO",
  );
  const quote = (change) => client.quote({ ...ETH_BY_CARD, ...change }, account);
  await expect(quote()).rejects.toThrow(
    /no card payment now: the customer must wait until 2016-04-01 12:27 UTC/,
  );
  await expect(quote({ pay: "bank" })).rejects.toThrow(refusal("below_minimum", /125 EUR/));
  await expect(quote({ from: "ETH", to: "EUR", amount: "0.5", pay: "bank" })).rejects.toThrow(
    /0.514718127075 ETH/,
  );
  const cannotTradeReasons = [
    { reasonCode: "trade_in_progress", tradeId: 7 },
    ...["limits_exceeded", "country_not_supported", "new"].map((reasonCode) => ({ reasonCode })),
  ];
  server.script["payment-methods"] = { body: [{ ...PAGE.PAYMENT_METHODS[2], cannotTradeReasons }] };
  await expect(quote()).rejects.toThrow(/trade 7 must end first.*limits.*country.*"new"/);
});

test.each([
  ["card", CARD_TRADE, { url: PAGE.PAYMENT_PAGE, address: null, deadline: "2016-04-01T12:38:19.000Z" }],
  [
    "bank",
    PAGE.BANK_TRADE,
    {
      address: "1234-34235-3324-2342",
      bank: { holder: "John Doe", bankName: "Bank name", bic: "HIASDMIASD", reference: null },
    },
  ],
])("a purchase by %s is placed and read as the page shows", async (medium, trade, deposit) => {
  const page = await atCoinifyPage({ trades: { status: 201, body: trade } });
  expect((await placeAt(page, { in: medium, out: "blockchain" })).report).toMatchObject({
    providerOrderId: "113475347",
    status: "awaiting_deposit",
    send: { asset: "USD", amount: "1000" },
    receive: { asset: "BTC", amount: "2.41526674" },
    payout: { address: WALLET },
    deposit,
  });
  expect(page.server.lastBody("trades")).toEqual({
    priceQuoteId: 123456,
    transferIn: { medium },
    transferOut: { medium: "blockchain", details: { account: WALLET } },
    partnerContext: { orderId: "sample-order" },
  });
});

test("a sale names its bank account, and a reply that names another is not believed", async () => {
  const page = await atCoinifyPage({ trades: { status: 201, body: PAGE.COMPLETED_SALE } });
  const sell = () => placeAt(page, { in: "blockchain", out: "bank" }, "DK1");
  expect((await sell()).report).toMatchObject({
    status: "completed",
    send: { amount: "2.41551728" },
    receive: { asset: "USD", amount: "1000" },
    deposit: { address: WALLET },
    transactions: { deposit: { hash: PAGE.TRANSACTION } },
  });
  expect(page.server.lastBody("trades").transferOut).toEqual({
    medium: "bank",
    mediumReceiveAccountId: 12345,
  });
  page.server.script.trades = {
    body: { ...PAGE.COMPLETED_SALE, transferOut: { mediumReceiveAccountId: 9 } },
  };
  expect((await failureOf(sell())).details.mayHaveActed).toBe(true);
});

test("a sign-in that breaks off leaves the trade certainly unplaced", async () => {
  const page = await atCoinifyPage({ auth: null });
  expect((await failureOf(placeAt(page, { in: "card", out: "blockchain" }))).details.mayHaveActed).toBe(
    false,
  );
  expect(page.server.received("trades")).toEqual([]);
});

test("the page's completed purchase reports what arrived in the end", async () => {
  expect(await reportOf(PAGE.COMPLETED_PURCHASE)).toMatchObject({
    receive: { amount: "2.41551728" },
    transactions: { payout: { hash: PAGE.TRANSACTION } },
    actions: [],
  });
});

test.each([
  ["payment_authorized", "deposit_seen"],
  ["processing", "exchanging"],
  ["reviewing", "on_hold"],
  ["completed_test", "completed"],
  ["expired", "expired"],
  ["rejected", "failed"],
  ["constructor", null],
])("the state %s is %s", async (state, status) => {
  expect(await reportOf({ ...CARD_TRADE, state })).toMatchObject({ status, providerStatus: state });
});

test.each([
  ["a right", createHmac("sha256", "shared").update(WALLET).digest("hex"), WALLET],
  ["a wrong", "0".repeat(64), null],
  ["no", undefined, null],
])(
  "with a shared secret and %s signature, only a vouched address is payable",
  async (_name, accountSignature, address) => {
    const transferIn = { ...PAGE.COMPLETED_SALE.transferIn, details: { account: WALLET, accountSignature } };
    const { deposit, concerns } = await reportOf(
      { ...PAGE.COMPLETED_SALE, state: "awaiting_transfer_in", transferIn },
      { sharedSecret: "shared" },
    );
    expect([deposit.address, concerns.length]).toEqual([address, address ? 0 : 1]);
  },
);

test("cancelling and the sandbox's two calls are the page's", async () => {
  const done = { status: 204, body: "" };
  const page = await atCoinifyPage({
    113475347: { body: PAGE.BANK_TRADE },
    cancel: { body: PAGE.CANCELLED_TRADE },
    "complete-trade": done,
    "bank-transfer": done,
  });
  const act = (action) => page.client.act(handleAt(page), { action });
  expect((await act("cancel")).status).toBe("cancelled");
  expect(page.server.received("cancel")).toMatchObject([
    { method: "PATCH", path: "/trades/113475347/cancel", text: "" },
  ]);
  await act("complete");
  expect(page.server.lastBody("complete-trade")).toEqual({
    details: { account: WALLET },
    amount: 2.41526674,
    currency: "BTC",
  });
  await act("fund");
  expect(page.server.lastBody("bank-transfer")).toEqual({ sendAmount: 1000, currency: "USD" });
});

test("a list is paged until the period is passed, on this computer's clock, and a 404 is an empty one", async () => {
  const { client, account, server, clock } = await atCoinifyPage({
    trades: { status: 404, body: { error: "not_found" } },
  });
  const agoMs = (minutes) => clock.nowMs() - minutes * MINUTE_MS;
  const list = () =>
    client.list({
      since: toInstant(agoMs(150.5)),
      until: toInstant(agoMs(9.5)),
      account,
      priority: "person",
    });
  expect(await list()).toEqual([]);

  // One trade a minute, by a clock that is five hours ahead.
  const trades = Array.from({ length: 400 }, (_, age) => ({
    ...CARD_TRADE,
    id: 1000 - age,
    createTime: toInstant(agoMs(age) + 5 * HOUR_MS),
  }));
  const headers = { date: new Date(clock.nowMs() + 5 * HOUR_MS).toUTCString() };
  server.script.trades = ({ query }) => ({
    headers,
    body: trades.slice(Number(query.offset)).slice(0, Number(query.limit)),
  });
  const listed = await list();
  expect([listed.length, listed[0].providerOrderId, listed.at(-1).providerOrderId]).toEqual([
    141,
    "990",
    "850",
  ]);
  expect(server.received("trades").map(({ query }) => query.offset)).toEqual(["0", "0", "100"]);
});

test("a lost trade is known by its order id where Coinify repeats it, and otherwise left to matching", async () => {
  const body = [CARD_TRADE, { ...CARD_TRADE, id: 5, partnerContext: { orderId: "ours" } }];
  const { client, account } = await atCoinifyPage({ trades: { body } });
  expect(await client.fateOf({ orderId: "ours", account }, "poll")).toMatchObject({
    outcome: "placed",
    report: { providerOrderId: "5" },
  });
  expect(await client.fateOf({ orderId: "another", account }, "poll")).toBeNull();
});

test("a time without a zone is read as UTC, wherever the desk stands", () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  onTestFinished(() => void vi.unstubAllEnvs());
  const data = { id: "1", state: "processing", createTime: "2016-04-01T12:23:19" };
  expect(readTrade({ data }).createTime).toBe(Date.UTC(2016, 3, 1, 12, 23, 19));
});
