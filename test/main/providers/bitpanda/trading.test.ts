import { expect, test } from "vitest";
import { Decimal } from "../../../../src/shared/money.ts";
import { HOUR_MS, MINUTE_MS } from "../../../../src/shared/time.ts";
import { STEP_MS, tradingDesk } from "./trading-desk.ts";

const labels = ({ details }) => details.map(({ label }) => label);

test("what is bought stays in the account, and can be sold from it with its tax shown", async () => {
  const { quote, place, refresh, compare } = await tradingDesk();
  expect((await compare("LTC", "EUR", "1")).declined[0].message).toMatch(/Insufficient funds/);
  const offer = await quote("EUR", "LTC", "100");
  expect(offer).toMatchObject({
    kind: "trade",
    firm: true,
    send: { asset: "EUR", amount: "100" },
    delivery: { to: "account" },
  });
  const bought = await place(offer);
  expect(bought).toMatchObject({ status: "completed", receive: offer.receive, attention: [] });
  expect(labels(bought)).toEqual(expect.arrayContaining(["Price", "Trade ID"]));
  expect(bought.fees.map(({ kind }) => kind)).toEqual(["provider", "revenue_share"]);

  const sale = await quote("LTC", "EUR", bought.receive.amount);
  expect(sale.warnings).toEqual(["The tax shown is preliminary."]);
  const sold = await refresh(await place(sale));
  expect(sold).toMatchObject({
    status: "completed",
    receive: sale.receive,
    fees: [{ label: "Tax withheld", asset: "EUR" }, { label: "Fee in the price" }, { kind: "revenue_share" }],
  });
  expect(labels(sold)).toEqual(expect.arrayContaining(["Taxable amount", "Tax rate"]));
  expect((await compare("LTC", "EUR", "1")).quotes).toEqual([]);

  const { receive } = await quote("BTC", "EUR", "500", { side: "receive" });
  expect(new Decimal(receive.amount).minus(500).toNumber()).toSatisfy((over) => over >= 0 && over < 0.05);
});

test("a refreshed comparison retires the older offer, before anything is sent", async () => {
  const { quote, place, simulator } = await tradingDesk();
  const [older, newer] = [await quote("EUR", "BTC", "100"), await quote("BTC", "ETH", "0.01")];
  await expect(place(older)).rejects.toThrow("made this customer a newer offer");
  expect(simulator.orders()).toEqual([]);
  expect(await place(newer)).toMatchObject({ kind: "swap", status: "completed", receive: newer.receive });
});

test("a comparison that Bitpanda cannot serve costs no request", async () => {
  const { compare, call } = await tradingDesk();
  const { id } = await call("customers.create", { kind: "person", name: "Sample Stranger" });
  const requests = () => call("connections.requests", { name: "Bitpanda" });
  const before = await requests();
  const reason = async (...request) => (await compare(...request)).declined[0].message;
  expect(await reason("BTC", "ETH", "1", { customerId: undefined })).toMatch(/Choose a customer/);
  expect(await reason("BTC", "ETH", "1", { customerId: id })).toMatch(
    /Sample Stranger has no account at Bitpanda/,
  );
  expect(await reason("EUR", "USD", "1")).toMatch(/does not exchange EUR for USD/);
  expect(await requests()).toEqual(before);
});

test("a token is held on no network, and a share never passes for a coin", async () => {
  const { quote, compare, limit } = await tradingDesk();
  expect(await quote("EUR", "USDT:TRX", "100")).toMatchObject({
    receive: { asset: "USDT:HELD" },
    warnings: [expect.stringMatching(/USDT on Tron.*nothing moves on that network/)],
  });
  const [coin, share] = [await quote("USD", "SOL", "150"), await quote("USD", "SOL:STOCK", "150")];
  expect([coin, share].map(({ receive }) => [receive.asset, Math.round(receive.amount)])).toEqual([
    ["SOL", 1],
    ["SOL:STOCK", 12],
  ]);
  await expect(compare("EUR", "SMPR", "100")).rejects.toThrow("If you mean SMPR:STOCK");
  await expect(limit({ to: "smpr" })).rejects.toThrow("SMPR:STOCK for Sample Railways");
});

test.each([
  ["trade", "EUR", "100"],
  ["swap", "ETH", "0.1"],
])("each answer to accepting a %s is taken for what it means", async (_, from, amount) => {
  const { quote, place, refresh, simulator, inject, clock } = await tradingDesk();
  async function answered(forced) {
    const offer = await quote(from, "BTC", amount);
    simulator.forceAcceptance(forced);
    return place(offer);
  }
  const running = await answered({ status: 202 });
  expect((await refresh(running)).status).toBe("processing");
  clock.advance(STEP_MS);
  expect(await refresh(running)).toMatchObject({ status: "completed", receive: running.quoted.receive });

  expect(await answered({ status: 410 })).toMatchObject({
    status: "failed",
    problem: { code: "quote_expired" },
  });
  for (const status of [406, 409]) {
    expect(await answered({ status })).toMatchObject({ status: "failed", providerOrderId: null });
    expect(await answered({ status, executed: true })).toMatchObject({ status: "completed", attention: [] });
  }

  inject("poll", "server_error_before");
  const doubtful = await answered({ status: 409, executed: true });
  expect(doubtful.status).toBe("unknown");
  expect((await refresh(doubtful)).status).toBe("completed");
  expect(simulator.orders()).toHaveLength(4);
});

test("an acceptance that never arrived stays unknown while the offer could still be taken", async () => {
  const { quote, place, refresh, inject, clock } = await tradingDesk();
  inject("create", "dropped_before");
  const order = await place(await quote("EUR", "BTC", "100"));
  expect((await refresh(order)).status).toBe("unknown");
  clock.advance(3 * MINUTE_MS);
  expect(await refresh(order)).toMatchObject({ status: "failed", attention: [] });
});

test("a limit order waits, and is cancelled, filled by price, or found again", async () => {
  const { limit, place, refresh, call, inject, clock, quote } = await tradingDesk();
  const waiting = await place(await limit());
  expect(waiting).toMatchObject({
    status: "awaiting_price",
    actions: ["cancel"],
    receive: { asset: "BTC", amount: "0.0025" },
  });
  await call("orders.act", { id: waiting.id, action: "cancel" });
  expect((await refresh(waiting)).status).toBe("cancelled");

  inject("create", "dropped_after");
  const lost = await place(await limit({ from: "usd", targetPrice: "64250" }));
  expect(lost.status).toBe("unknown");
  expect(await refresh(lost)).toMatchObject({ status: "awaiting_price", attention: [] });
  // The practice market swings around that price every six hours.
  for (let hour = 0; hour < 7; hour++) {
    clock.advance(HOUR_MS);
    await refresh(lost);
  }
  expect((await refresh(lost)).status).toBe("completed");
  expect((await quote("BTC", "EUR", "2.001")).send.amount).toBe("2.001");

  for (const [terms, field] of [
    [{ from: "BTC", to: "EUR" }, "from"],
    [{ to: "NOSUCH" }, "to"],
    [{ amount: "1.001" }, "amount"],
    [{ targetPrice: "0" }, "targetPrice"],
    [{ targetPrice: "0.000000001" }, "targetPrice"],
  ]) {
    await expect(limit(terms)).rejects.toMatchObject({ field });
  }
});

test("a long catalogue is read to its end, once", async () => {
  const { call, quote } = await tradingDesk({ fillerAssets: 2_000 });
  const requests = async () =>
    JSON.stringify(await call("connections.requests", { name: "Bitpanda" })).match(/GET \/v2\/assets/g)
      .length;
  expect((await quote("EUR", "SMP2000S:STOCK", "100")).receive.asset).toBe("SMP2000S:STOCK");
  await quote("EUR", "BTC", "100");
  expect(await requests()).toBe(21);
});
