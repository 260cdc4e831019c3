import { inflateSync } from "node:zlib";
import { encode } from "uqr";
import { describe, expect, test } from "vitest";
import { usdPrice } from "../../../../src/main/practice/simulators/market.ts";
import { memoryStore } from "../../../../src/main/practice/simulators/server.ts";
import { Decimal } from "../../../../src/shared/money.ts";
import { HOUR_MS, MINUTE_MS } from "../../../../src/shared/time.ts";
import { FIXEDFLOAT_ORDER, openDesk, PAYOUT_ADDRESS, STEP_MS } from "./desk.ts";

async function placeOrder(fields = {}, options = {}) {
  const desk = await openDesk(options);
  const { data: created } = await desk.fixedFloat("create", { ...FIXEDFLOAT_ORDER, ...fields });
  const { id, token } = created;
  const call = (method, more = {}) => desk.fixedFloat(method, { id, token, ...more });
  const simulator = desk.get("FixedFloat");
  const control = (...control) => simulator.control(id, ...control);
  return { desk, created, call, simulator, control, read: async () => (await call("order")).data };
}

describe("requests", () => {
  test.each([
    ["key", { "x-api-key": "another" }],
    ["signature", { "x-api-sign": "00" }],
  ])("a wrong %s gets code 501, in quotes, with HTTP 200", async (_, headers) => {
    const reply = await (await openDesk()).callFixedFloat("ccies", {}, { headers });
    expect([reply.status, (await reply.json()).code]).toEqual([200, "501"]);
  });

  test.each([
    { toCcy: "NOPE" },
    { toCcy: "BTC" },
    { toCcy: "ZEC" },
    { amount: "lots" },
    { amount: -1 },
    { amount: 1000 },
    { toAddress: "" },
  ])("an order with %o gets code 301 and is not made", async (fields) => {
    const desk = await openDesk();
    expect((await desk.fixedFloat("create", { ...FIXEDFLOAT_ORDER, ...fields })).code).toBe(301);
    expect(desk.get("FixedFloat").orders()).toEqual([]);
  });

  test("an order cannot be read without its token", async () => {
    expect((await (await placeOrder()).call("order", { token: "guess" })).code).toBe(301);
  });

  test("the currencies have the real list's traps", async () => {
    const { data } = await (await openDesk()).fixedFloat("ccies");
    const ethers = data.filter(({ coin, network }) => coin === "ETH" && network === "ETH");
    expect(ethers.map(({ code }) => code)).toEqual(["ETH", "WETHETH"]);
    expect(data).toContainEqual(expect.objectContaining({ code: "BSC", coin: "BNB", recv: 1 }));
  });
});

describe("prices", () => {
  async function totalPercent(desk, fields) {
    const { data } = await desk.fixedFloat("price", { ...FIXEDFLOAT_ORDER, ...fields });
    const kept = new Decimal(data.from.rate).div(usdPrice("BTC", desk.clock.nowMs()));
    return kept.neg().plus(1).times(100).toDecimalPlaces(6).toNumber();
  }

  test.each([
    ["fixed", [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2], [1, 1.1, 1.2, 1.4, 1.6, 1.8, 2, 2.1, 2.2]],
    [
      "float",
      [0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6],
      [0.5, 0.55, 0.6, 0.7, 0.8, 0.9, 1, 1.05, 1.1],
    ],
  ])("afftax on a %s rate costs what the page's table says", async (type, taxes, totals) => {
    const desk = await openDesk();
    const charged = taxes.map((afftax) => totalPercent(desk, { type, afftax, refcode: "practice" }));
    expect(await Promise.all(charged)).toEqual(totals);
  });

  test("afftax is added whole for a code with no base, and ignored for someone else's code", async () => {
    const desk = await openDesk({ spec: { affiliate: { refcode: "plain", basePercent: null } } });
    expect(await totalPercent(desk, { afftax: 0.4, refcode: "plain" })).toBe(1.4);
    expect(await totalPercent(desk, { afftax: 0.4, refcode: "other" })).toBe(1);
  });

  test("an amount out of limits gets code 0, an error and the limits", async () => {
    const { code, data } = await (await openDesk()).fixedFloat("price", {
      ...FIXEDFLOAT_ORDER,
      amount: "0.00001",
    });
    expect([code, data.errors, data.from.min]).toEqual([0, ["LIMIT_MIN"], 0.00016]);
  });

  test("a price by the amount received asks for just enough", async () => {
    const desk = await openDesk();
    const price = async (fields) => (await desk.fixedFloat("price", { ...FIXEDFLOAT_ORDER, ...fields })).data;
    const { from, to } = await price({ direction: "to", amount: 1000 });
    expect(to.amount).toBe("1000");
    expect(Number((await price({ amount: from.amount })).to.amount)).toBeGreaterThanOrEqual(1000);
    expect(Number((await price({ amount: new Decimal(from.amount).minus("1e-8") })).to.amount)).toBeLessThan(
      1000,
    );
  });

  test.each([
    ["fixed", true],
    ["float", false],
  ])("an order at a %s rate keeps its payout while the market moves: %s", async (type, kept) => {
    const { desk, created, control, read } = await placeOrder({ type });
    desk.pass(20 * MINUTE_MS);
    control("pay");
    desk.pass(HOUR_MS);
    expect((await read()).to.tx.amount === created.to.amount).toBe(kept);
  });
});

describe("orders", () => {
  test("an untouched order pays itself, then takes a step at a time", async () => {
    const { desk, created, read } = await placeOrder({}, { spec: { paysItselfAfterMs: 2 * STEP_MS } });
    expect(created.from.address).toMatch(/^practice-/);
    const seen = [];
    for (let step = 0; step < 6; step++, desk.pass(STEP_MS)) seen.push((await read()).status);
    expect(seen).toEqual(["NEW", "NEW", "PENDING", "EXCHANGE", "WITHDRAW", "DONE"]);
    expect((await read()).to).toMatchObject({ address: PAYOUT_ADDRESS, tx: { amount: created.to.amount } });
  });

  test("a held order stays unpaid until it expires", async () => {
    const { desk, created, control, read, simulator } = await placeOrder(
      {},
      { spec: { paysItselfAfterMs: 1 } },
    );
    control("hold");
    desk.pass(29 * MINUTE_MS);
    expect(await read()).toMatchObject({ status: "NEW", time: { left: 60 } });
    desk.pass(MINUTE_MS);
    expect((await read()).status).toBe("EXPIRED");
    expect(simulator.controls(created.id)).toEqual(["pay_late"]);
    expect(() => control("pay")).toThrow(/is EXPIRED at FixedFloat/);
  });

  test("a released order goes on from where it was held", async () => {
    const { desk, control, read } = await placeOrder();
    control("pay");
    desk.pass(STEP_MS);
    control("hold");
    desk.pass(HOUR_MS);
    control("release");
    expect((await read()).status).toBe("EXCHANGE");
    desk.pass(STEP_MS);
    expect((await read()).status).toBe("WITHDRAW");
  });

  test("an underpaid order waits for a choice, takes one only, and exchanges what came", async () => {
    const { desk, created, call, control, read, simulator } = await placeOrder();
    control("underpay");
    desk.pass(HOUR_MS);
    expect(await read()).toMatchObject({
      status: "EMERGENCY",
      emergency: { status: ["LESS"], choice: "NONE" },
    });
    expect((await call("emergency", { choice: "EXCHANGE" })).data).toBe(true);
    expect((await call("emergency", { choice: "REFUND", address: "back" })).code).toBe(301);
    desk.pass(2 * STEP_MS);
    expect((await read()).to.tx.amount / created.to.amount).toBeCloseTo(0.8, 1);
    expect(simulator.orders()).toMatchObject([{ status: "DONE", actions: [{ action: "exchange" }] }]);
  });

  test("a deposit under the minimum can only be refunded, and ends as DONE with the money in back", async () => {
    const { desk, call, control, read } = await placeOrder();
    control("pay_late", { amount: "0.0001" });
    expect((await read()).emergency.status).toEqual(["EXPIRED", "LESS", "LIMIT"]);
    expect((await call("emergency", { choice: "EXCHANGE" })).code).toBe(301);
    expect((await call("emergency", { choice: "REFUND" })).code).toBe(301);
    await call("emergency", { choice: "REFUND", address: "back" });
    desk.pass(STEP_MS);
    expect(await read()).toMatchObject({
      status: "DONE",
      to: { tx: { id: null } },
      back: { address: "back", tx: { id: expect.any(String), amount: "0.00006100" } },
    });
  });

  test.each([{ toAddress: "rPayee:77" }, { toAddress: "rPayee", tag: "77" }])(
    "%o has a memo",
    async (fields) => {
      const { created } = await placeOrder({ toCcy: "XRP", ...fields });
      expect(created.to).toMatchObject({ address: "rPayee", tag: "77" });
    },
  );

  test("an e-mail address is kept with the order", async () => {
    const { call, read } = await placeOrder();
    await call("setEmail", { email: "desk@example.com" });
    expect((await read()).email).toBe("desk@example.com");
  });

  test("the QR image shows the deposit address", async () => {
    const { created, call } = await placeOrder();
    const png = Buffer.from((await call("qr")).data[1].src.replace("data:image/png;base64,", ""), "base64");
    const pixels = inflateSync(png.subarray(png.indexOf("IDAT") + 4));
    const { data, size } = encode(created.from.address, { border: 4 });
    const width = png.readUInt32BE(16);
    const isDark = (x, y) => pixels[(y * (width + 1) + x) * (width / size) + 1] === 0;
    expect(data.map((row, y) => row.map((_, x) => isDark(x, y)))).toEqual(data);
  });
});

test("the weight limit outlives a restart, and each overrun blocks for longer", async () => {
  const store = memoryStore();
  const spendAll = async (desk) => {
    for (let order = 0; order < 5; order++)
      expect((await desk.fixedFloat("create", FIXEDFLOAT_ORDER)).code).toBe(0);
  };
  await spendAll(await openDesk({ store }));
  const desk = await openDesk({ store });
  const status = async () => (await desk.callFixedFloat("ccies")).status;
  expect(desk.get("FixedFloat").weight()).toEqual({ peak: 250, overruns: 0 });
  expect(await status()).toBe(429);
  desk.pass(MINUTE_MS);
  await spendAll(desk);
  expect(await status()).toBe(429);
  desk.pass(MINUTE_MS);
  expect(await status()).toBe(429);
  desk.pass(MINUTE_MS);
  expect(await status()).toBe(200);
  expect(desk.get("FixedFloat").weight()).toEqual({ peak: 251, overruns: 2 });
});
