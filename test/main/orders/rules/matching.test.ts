import fc from "fast-check";
import { expect, test } from "vitest";
import { couldBe, MATCH_WINDOW_MS } from "../../../../src/main/orders/rules/matching.ts";
import { toInstant } from "../../../../src/shared/time.ts";
import { AT, anOrder, aReport } from "../../../support/orders.ts";

const amount = fc.bigInt({ min: 1n, max: 10n ** 24n }).map(String);
const later = (offsetMs) => toInstant(Date.parse(AT) + offsetMs);

/** An order, and the provider's faithful report of it. */
const pair = fc
  .record({
    kind: fc.constantFrom("exchange", "trade", "swap", "payment"),
    sent: amount,
    received: amount,
    offsetMs: fc.integer({ min: -MATCH_WINDOW_MS, max: MATCH_WINDOW_MS }),
  })
  .map(({ kind, sent, received, offsetMs }) => {
    const terms = {
      kind,
      send: { asset: "BTC", amount: sent },
      receive: { asset: "USDT:TRX", amount: received },
    };
    const order = anOrder(terms);
    return { order, report: aReport({ ...terms, createdAt: later(offsetMs), payout: order.payout }) };
  });

const moved = (money) => ({ ...money, amount: `${money.amount}.00000001` });

test("an order matches its own trade, also when the rate has moved one amount", () => {
  fc.assert(
    fc.property(pair, fc.constantFrom("send", "receive"), ({ order, report }, side) => {
      expect(couldBe(order, report, true)).toBe(true);
      expect(couldBe(order, { ...report, [side]: moved(report[side]) }, true)).toBe(true);
    }),
  );
});

test.each([
  ["another kind", () => ({ kind: "limit_order" })],
  ["another asset", ({ send }) => ({ send: { ...send, asset: "ETH" } })],
  ["another network", ({ receive }) => ({ receive: { ...receive, asset: "USDT:ETH" } })],
  ["no asset", ({ send }) => ({ send: { ...send, asset: null } })],
  ["two other amounts", ({ send, receive }) => ({ send: moved(send), receive: moved(receive) })],
  [
    "no amounts",
    ({ send, receive }) => ({ send: { ...send, amount: null }, receive: { ...receive, amount: null } }),
  ],
  ["no time", () => ({ createdAt: null })],
  ["too early a time", () => ({ createdAt: later(-MATCH_WINDOW_MS - 1) })],
  ["too late a time", () => ({ createdAt: later(MATCH_WINDOW_MS + 1) })],
  ["another payout address", () => ({ payout: { address: "elsewhere", memo: null } })],
  ["a memo that the order has not", ({ payout }) => ({ payout: { ...payout, memo: "7" } })],
])("a trade with %s is never a match", (_name, change) => {
  fc.assert(
    fc.property(pair, ({ order, report }) => !couldBe(order, { ...report, ...change(report) }, true)),
  );
});
