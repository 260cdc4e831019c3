import { expect, test } from "vitest";
import { sampleAddress } from "../../../../src/main/practice/sample-addresses.ts";
import { Decimal } from "../../../../src/shared/money.ts";
import { invitesPayment } from "../../../../src/shared/orders.ts";
import { MINUTE_MS, systemClock } from "../../../../src/shared/time.ts";
import { approvedAtCoinify, coinifyCustomer, SAMPLE_IBAN } from "../../../support/coinify-customers.ts";
import { bureauJson } from "../../../support/command.ts";
import { refusal } from "../../../support/refusal.ts";
import { scratchFolder } from "../../../support/scratch.ts";
import { coinifyDesk } from "./desk.ts";

const address = sampleAddress("BTC");
const SALE = { from: "BTC", to: "EUR", amount: "0.01" };

async function tradingDesk(options) {
  const desk = await coinifyDesk(options);
  const { call } = desk;
  const customer = await approvedAtCoinify(call);
  const compare = (request) =>
    call("quotes.compare", {
      from: "EUR",
      to: "BTC",
      side: "send",
      amount: "500",
      customerId: customer.id,
      ...request,
    });
  const quote = async (request) => (await compare(request)).quotes[0];
  return {
    ...desk,
    customer,
    quote,
    declined: async (request) => (await compare(request)).declined[0],
    place: async (request, draft = { address }) =>
      call("orders.place", { quoteId: (await quote(request)).id, ...draft }),
    refresh: ({ id }) => call("orders.refresh", { id }),
  };
}

test("a card purchase, a bank purchase and a sale each say how to pay, and complete as quoted", async () => {
  const { clock, place, refresh, simulator } = await tradingDesk();
  const orders = [
    await place({ pay: "card" }),
    await place({ pay: "bank" }),
    await place({ from: "XLM", to: "EUR", amount: "2000" }, {}),
  ];
  expect(orders).toMatchObject([
    {
      deposit: { url: expect.stringMatching(/^https:/), address: null, deadline: expect.any(String) },
      payout: { address },
    },
    {
      deposit: {
        address: "DK00PRACTICE000000",
        deadline: null,
        bank: { reference: `PRACTICE${orders[1].providerOrderId}` },
      },
    },
    {
      deposit: { address: expect.stringMatching(/^practice-xlm/), memo: expect.any(String) },
      payout: { address: SAMPLE_IBAN },
    },
  ]);
  expect(orders.map(invitesPayment)).toEqual([true, true, true]);
  for (const order of orders) simulator.control(order.providerOrderId, "pay");
  expect((await Promise.all(orders.map(refresh))).map(({ status }) => status)).toEqual([
    "deposit_seen",
    "exchanging",
    "exchanging",
  ]);
  clock.advance(MINUTE_MS);
  for (const order of orders) {
    const { send, receive } = order.quoted;
    expect(await refresh(order)).toMatchObject({ status: "completed", send, receive, attention: [] });
  }
});

test("what the operator names is met to the cent, and never passed", async () => {
  const { quote } = await tradingDesk();
  for (const request of [
    { pay: "card" },
    { amount: "60" },
    { amount: "12345.67" },
    SALE,
    { customerId: undefined },
  ]) {
    const spare = new Decimal(request.amount ?? "500").minus((await quote(request)).send.amount);
    expect(spare.gte(0) && spare.lte("0.02"), `${spare} is left of ${JSON.stringify(request)}`).toBe(true);
  }
  expect((await quote({ side: "receive", amount: "0.01" })).receive.amount).toBe("0.01");
  expect((await quote({ ...SALE, side: "receive", amount: "750" })).receive.amount).toMatch(
    /^750(\.0[12])?$/,
  );
});

test("only BTC by card is firm, and only that has a fixed rate", async () => {
  const { quote, declined } = await tradingDesk();
  expect(await quote({ pay: "card", rate: "fixed" })).toMatchObject({ firm: true, rate: "fixed" });
  for (const request of [
    { pay: "bank" },
    { pay: "card", to: "ETH" },
    SALE,
    { pay: "card", customerId: undefined },
  ]) {
    expect((await quote(request)).firm).toBe(false);
    expect((await declined({ ...request, rate: "fixed" })).code).toBe("rate_not_offered");
  }
});

test("what Coinify cannot do is declined with its reason", async () => {
  const { declined } = await tradingDesk();
  expect(await declined({ amount: "51" })).toEqual(refusal("below_minimum", /50 EUR before fees/));
  expect(await declined({ amount: "9000", pay: "card" })).toEqual(refusal("above_maximum", /5000 EUR/));
  expect(await declined({ ...SALE, to: "CARDEUR" })).toEqual(refusal("pair_not_supported", /not to cards/));
  expect(await declined({ promoCode: "WRONG" })).toEqual(refusal("provider_refused", /No such promo code/));
  for (const request of [{ to: "USDT:TRX" }, { ...SALE, to: "ETH" }, { from: "GBP" }]) {
    expect((await declined(request)).code).toBe("pair_not_supported");
  }
});

test("a price that cannot be placed says what is lacking", async () => {
  const { call, place, quote, simulator } = await tradingDesk();
  const stranger = await coinifyCustomer(call, "company");
  await expect(place({ customerId: undefined })).rejects.toThrow(
    refusal("not_allowed", /only for a customer/),
  );
  expect((await quote({ customerId: stranger.id })).unplaceable).toMatch(/has no account at Coinify/);
  expect((await quote({ ...SALE, to: "USD" })).unplaceable).toMatch(/no USD bank account/);
  expect(simulator.orders()).toEqual([]);
  await stranger.submit();
  expect((await quote({ customerId: stranger.id })).warnings[0]).toMatch(/until it has approved/);
});

test("a promo code adds to what arrives, in the quote and in the trade", async () => {
  const { place, quote } = await tradingDesk();
  const order = await place({ promoCode: "PRACTICE" });
  expect(order.receive).toEqual(order.quoted.receive);
  expect(new Decimal(order.receive.amount).gt((await quote()).receive.amount)).toBe(true);
});

test("a trade can be cancelled, and in the sandbox funded or completed", async () => {
  const { call, place } = await tradingDesk();
  const act = async (action, request, draft) =>
    call("orders.act", { id: (await place(request, draft)).id, action });
  expect(await act("cancel")).toMatchObject({ status: "cancelled", actions: [] });
  expect(await act("fund")).toMatchObject({ status: "exchanging", paid: true });
  expect(await act("complete", { pay: "card" })).toMatchObject({
    status: "completed",
    providerStatus: "completed_test",
  });
  expect(await act("complete", SALE, {})).toMatchObject({ status: "completed" });
  await expect(act("fund", { pay: "card" })).rejects.toThrow(refusal("not_allowed"));
});

test("a short payment is reviewed and then fails, and a person is told of both", async () => {
  const { clock, place, refresh, simulator } = await tradingDesk();
  const order = await place();
  simulator.control(order.providerOrderId, "underpay");
  expect(await refresh(order)).toMatchObject({ status: "on_hold", attention: [{ reason: "on_hold" }] });
  clock.advance(MINUTE_MS);
  expect(await refresh(order)).toMatchObject({ status: "failed", attention: [{ reason: "failed" }] });
});

test("a deposit address that the shared secret does not vouch for is never shown", async () => {
  const { place, refresh } = await tradingDesk({ settings: { sharedSecret: "another secret" } });
  const placed = await place(SALE, {});
  for (const order of [placed, await refresh(placed)]) {
    expect(order).toMatchObject({
      deposit: { address: null },
      attention: [{ message: expect.stringMatching(/forged/) }],
    });
  }
});

test.each(["wrong_signature", "missing_signature"])(
  "a sale that meets %s in a poll stops inviting payment",
  async (fault) => {
    const { inject, place, refresh } = await tradingDesk();
    const order = await place(SALE, {});
    inject("poll", fault);
    expect([order, await refresh(order), await refresh(order)].map(invitesPayment)).toEqual([
      true,
      false,
      false,
    ]);
  },
);

test("a trade whose reply was lost is found again, and not sent twice", async () => {
  const { call, inject, place, simulator } = await tradingDesk();
  inject("create", "dropped_after");
  const lost = await place();
  expect(lost.status).toBe("unknown");
  await call("orders.sync");
  const [remote, ...others] = simulator.orders();
  expect((await call("orders.get", { id: lost.id })).order).toMatchObject({
    status: "awaiting_deposit",
    providerOrderId: remote.id,
  });
  expect(others).toEqual([]);
});

test("the command links a customer, quotes for them and places the order", { timeout: 120_000 }, async () => {
  const { customer, input, simulator, traderAt } = await tradingDesk({ clock: systemClock });
  const { offlineToken } = traderAt((await customer.ask("refresh")).remoteId);
  const data = scratchFolder();
  const run = async (line, stdin) => {
    const { status, json } = await bureauJson(line.split(" "), {
      data,
      input: stdin ? JSON.stringify(stdin) : "",
    });
    expect(status, JSON.stringify(json)).toBe(0);
    return json;
  };
  await run("init");
  await run("connection add cf", { provider: "coinify", partnerId: input.partnerId, baseUrl: input.baseUrl });
  const { id } = await run("customer add --person Sample");
  await run(`customer link ${id} cf`, { offlineToken });
  const { quotes } = await run(`quote --from EUR --to BTC --send 250 --customer ${id} --pay card`);
  const order = await run(`order create --quote ${quotes[0].id} --address ${address}`);
  expect(order).toMatchObject({
    status: "awaiting_deposit",
    send: quotes[0].send,
    deposit: { url: expect.any(String) },
  });
  expect(simulator.orders()).toMatchObject([{ id: order.providerOrderId, payoutAddress: address }]);
});
