import { readFileSync } from "node:fs";
import fc from "fast-check";
import { XMLParser } from "fast-xml-parser";
import { describe, expect, test } from "vitest";
import { practiceRoster } from "../../../../src/main/practice/simulators/server.ts";
import { isTraded, listingsOf } from "../../../../src/main/practice/simulators/trustee/listings.ts";
import {
  figuresForDeposit,
  figuresForPayout,
  termsOf,
} from "../../../../src/main/practice/simulators/trustee/pricing.ts";
import { sign } from "../../../../src/main/practice/simulators/trustee/signing.ts";
import { Decimal } from "../../../../src/shared/money.ts";
import { HOUR_MS, MINUTE_MS } from "../../../../src/shared/time.ts";
import { referencePath, skipWithoutReference } from "../../../support/reference.ts";
import { openDesk, STEP_MS, TRUSTEE_ESTIMATE, TRUSTEE_ORDER } from "./desk.ts";

const TETHER_AT_CEDAR = { to: "USDT", toNetwork: "TRX" };

async function placeOrder(name = "Alder", fields = {}) {
  const desk = await openDesk();
  const created = await desk.trustee(name, "create", { ...TRUSTEE_ORDER, ...fields });
  const call = (method) => desk.trustee(name, method, { id: created.id });
  const control = (...control) => desk.get(name).control(created.id, ...control);
  return { desk, created, call, control, status: async () => (await call("check")).status };
}

describe("signatures", () => {
  test("the page's worked string is what the legacy form signs", () => {
    const fields = { from: "ETH", to: "CARDUAH", fromAmount: 0.1, extraToFee: 0.005 };
    const keys = { secret: "any", signing: "legacy" };
    expect(sign(fields, "1623850218201", keys)).toBe(sign({}, "0.005eth0.1carduah1623850218201", keys));
  });

  test.for(["current", "legacy"])(
    "every %s vector is accepted, and no altered one",
    async (signing, context) => {
      skipWithoutReference(context);
      const { secret, vectors } = JSON.parse(
        readFileSync(referencePath("providers/trustee-signatures.json"), "utf8"),
      );
      const desk = await openDesk({ spec: { secret, signing, timestampToleranceMs: Infinity } });
      for (const vector of vectors) {
        const statusAt = async (timestamp) => {
          const headers = { "trustee-timestamp": timestamp, "trustee-signature": vector[signing].signature };
          return (
            await fetch(desk.input("Alder").urls.estimate, { method: "POST", headers, body: vector.json })
          ).status;
        };
        expect(await statusAt(vector.timestamp), vector.what).not.toBe(401);
        expect(await statusAt(`${vector.timestamp}0`), vector.what).toBe(401);
      }
    },
  );

  test.each([
    ["another key", { keys: { publicKey: "another" } }],
    ["another secret", { keys: { secret: "another" } }],
    ["the other form", { keys: { signing: "legacy" } }],
    ["an old timestamp", { timestamp: "1623850218201" }],
  ])("a request with %s is turned away", async (_, init) => {
    expect((await (await openDesk()).callTrustee("Alder", "estimate", TRUSTEE_ESTIMATE, init)).status).toBe(
      401,
    );
  });

  test.each([
    ["Alder", {}],
    ["Birch", {}],
    ["Cedar", TETHER_AT_CEDAR],
  ])("%s gives a signed estimate for 0.05 BTC to USDT on Tron", async (name, fields) => {
    const desk = await openDesk();
    const reply = await desk.callTrustee(name, "estimate", { ...TRUSTEE_ESTIMATE, ...fields });
    const estimate = await reply.json();
    expect(estimate).toMatchObject({
      fromAmount: 0.05,
      toNetwork: "TRX",
      toAmount: expect.closeTo(3200, -2),
    });
    expect(desk.isSigned(name, reply, estimate)).toBe(true);
  });
});

describe("prices", () => {
  test("the page's worked example comes out to the digit", () => {
    const [fromRate, toRate, feePercent, revenueSharePercent, flatFromFee, toFee] =
      "3079761.9 1 1 0.5 0 0.0005".split(" ").map((figure) => new Decimal(figure));
    const terms = {
      from: "CARDRUB",
      to: "BTC",
      fromRate,
      toRate,
      feePercent,
      revenueSharePercent,
      flatFromFee,
      toFee,
    };
    const figures = figuresForDeposit(new Decimal(6500), terms, { extraFromFee: "0.005", extraToFee: "0" });
    expect(JSON.parse(JSON.stringify(figures))).toMatchObject({
      fromFee: "65",
      fromRevenueShare: "32.5",
      extraFromFee: "32.17",
      toAmount: "0.001579",
    });
  });

  test("the deposit asked for a payout always covers it", () => {
    const offers = practiceRoster()
      .filter(({ provider }) => provider === "trustee")
      .flatMap((spec) =>
        listingsOf(spec).flatMap((from) => listingsOf(spec).map((to) => ({ spec, from, to }))),
      )
      .filter(({ from, to }) => isTraded(from, to));
    const fraction = fc.nat(500).map((points) => new Decimal(points).div(10_000));
    const extras = fc.record({ extraFromFee: fraction, extraToFee: fraction });
    const amounts = fc.integer({ min: 1, max: 1e7 }).map((cents) => new Decimal(cents).div(100));
    fc.assert(
      fc.property(fc.constantFrom(...offers), amounts, extras, fc.nat(), (offer, payout, extra, atMs) => {
        const terms = termsOf({ ...offer, rateType: "FLOATING" }, offer.spec, atMs);
        const { fromAmount } = figuresForPayout(payout, terms, extra);
        return figuresForDeposit(fromAmount, terms, extra).toAmount.gte(payout);
      }),
    );
  });

  test("a limit is stated in the currency that was asked", async () => {
    const desk = await openDesk();
    const estimate = (amount) =>
      desk.trustee("Birch", "estimate", { from: "BTC", to: "USDTTRC20", ...amount });
    expect(await estimate({ fromAmount: 5 })).toMatchObject({
      errorCode: "EXCEEDING_LIMITS",
      maxAmount: 0.23,
    });
    expect(await estimate({ toAmount: 1 })).toMatchObject({ minAmount: expect.closeTo(15, 0) });
  });

  test("a fixed rate holds for its own pair until it expires", async () => {
    const desk = await openDesk();
    const { rateId, toAmount, rateType, rateIdExpirationTimestamp } = await desk.trustee(
      "Alder",
      "estimate",
      {
        ...TRUSTEE_ESTIMATE,
        rateType: "FIXED",
      },
    );
    const create = (more) =>
      desk.trustee("Alder", "create", { ...TRUSTEE_ORDER, rateId, toAmount, rateType, ...more });
    desk.pass(rateIdExpirationTimestamp - desk.clock.nowMs() - 1);
    expect(await create()).toMatchObject({ status: "WAITING", toAmount });
    expect(await create({ to: "ETH" })).toMatchObject({ message: "Unknown rateId" });
    desk.pass(1);
    expect(await create()).toMatchObject({ errorCode: "EXPIRED_RATE" });
  });

  test.each([
    ["Alder", { fromfee: ["4.9 UAH", "0.3 %"], from: "CARDUAH", minamount: "820 UAH", in: "1.00000000" }],
    ["Birch", { fromfee: "1%, 23", from: "CARDRUB", minamount: "1400", out: "1" }],
    [
      "Cedar",
      { fromfee: { "@_type": "%", "#text": "0.2" }, from: "USDT", fromnetwork: "TRX", frommin: "250" },
    ],
  ])("%s spells its rates its own way", async (name, item) => {
    const xml = await (await fetch((await openDesk()).input(name).urls.rates)).text();
    const { rates } = new XMLParser({ parseTagValue: false, ignoreAttributes: false }).parse(xml, true);
    expect(rates.item).toContainEqual(expect.objectContaining(item));
  });
});

describe("orders", () => {
  test("a paid order takes a step at a time, and gains its transactions", async () => {
    const { desk, call, control, status } = await placeOrder();
    control("pay");
    const seen = [];
    for (let step = 0; step < 4; step++, desk.pass(STEP_MS)) seen.push(await status());
    expect(seen).toEqual(["RECEIVED", "EXCHANGING", "SENDING", "COMPLETED"]);
    expect(await call("check")).toMatchObject({
      fromTxHash: expect.any(String),
      toTxHash: expect.any(String),
    });
  });

  test("a card is paid at a page that cannot exist, and XRP with a memo", async () => {
    const { created: card } = await placeOrder("Birch", { from: "CARDRUB", fromAmount: 6500 });
    expect(card.payUrl).toMatch(/^https:\/\/[\w.]+\.invalid\//);
    expect(card).not.toHaveProperty("payCryptoAddress");
    const { created: coin } = await placeOrder("Birch", { from: "XRP", fromAmount: 500 });
    expect(coin.payCryptoMemo).toMatch(/^\d+$/);
  });

  test("a paid order on hold is HOLDED until released", async () => {
    const { desk, control, status } = await placeOrder();
    control("pay");
    control("hold");
    desk.pass(HOUR_MS);
    expect(await status()).toBe("HOLDED");
    control("release");
    expect(await status()).toBe("RECEIVED");
  });

  test("an underpaid order is paid out in part until the rest comes", async () => {
    const { desk, created, call, control } = await placeOrder();
    control("underpay");
    const toAmount = expect.closeTo(created.toAmount * 0.8, 5);
    expect(await call("check")).toMatchObject({ status: "NOT_ENTIRE_WITHDRAW", toAmount });
    control("pay");
    desk.pass(3 * STEP_MS);
    expect(await call("check")).toMatchObject({ status: "COMPLETED", toAmount: created.toAmount });
  });

  test.each([
    ["a deposit under the minimum", "Alder", {}, ["underpay", { amount: "0.00001" }]],
    ["a late deposit where nothing is restored", "Cedar", TETHER_AT_CEDAR, ["pay_late"]],
  ])("%s is refunded", async (_, name, fields, deposit) => {
    const { desk, control, status } = await placeOrder(name, fields);
    control(...deposit);
    desk.pass(STEP_MS);
    expect(await status()).toBe("REFUNDED");
  });

  test.each([
    ["expire", "WAITING"],
    ["pay_late", "RECEIVED"],
  ])("after %s, a restore makes the order %s", async (cause, restored) => {
    const { desk, created, call, control, status } = await placeOrder();
    expect((await call("restore")).errorCode).toBe("PROVIDER_ERROR");
    control(cause);
    desk.pass(40 * MINUTE_MS);
    expect(await status()).toBe("EXPIRED");
    expect(await call("restore")).toMatchObject({
      status: restored,
      payCryptoAddress: created.payCryptoAddress,
    });
  });

  test("an order is cancelled once, and only before its deposit", async () => {
    const { desk, call } = await placeOrder();
    expect([(await call("cancel")).status, (await call("cancel")).errorCode]).toEqual([
      "SUCCESS",
      "PROVIDER_ERROR",
    ]);
    expect(desk.get("Alder").orders()).toMatchObject([
      { status: "CANCELED", actions: [{ action: "cancel" }] },
    ]);
    const paid = await placeOrder();
    paid.control("pay");
    expect((await paid.call("cancel")).message).toBe("Cannot cancel an order that is RECEIVED");
  });
});
