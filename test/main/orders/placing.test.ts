import { expect, test } from "vitest";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { MINUTE_MS } from "../../../src/shared/time.ts";
import { manualClock } from "../../support/clock.ts";
import { deskWithSimulators } from "../../support/desk.ts";
import { placeAt, quoteAt, TRON_ADDRESS } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";

test("an order keeps its quote, its reference and the whole comparison", async () => {
  const { call, simulators } = await deskWithSimulators();
  const order = await placeAt(call, "Alder", { reference: "Invoice Ünï 7" });

  expect(order).toMatchObject({
    status: "awaiting_deposit",
    providerOrderId: simulators.get("Alder").orders()[0].id,
  });
  const { comparison, timeline } = await call("orders.get", { id: order.id });
  expect(comparison.quotes.map(({ id }) => id)).toContain(order.quoted.quoteId);
  expect([...comparison.quotes, ...comparison.declined].map(({ connection }) => connection)).toEqual(
    expect.arrayContaining(["FixedFloat", "Alder", "Birch", "Cedar"]),
  );
  expect(timeline.slice(0, 2).map(({ action }) => action)).toEqual(["order.created", "order.placed"]);
  expect((await call("orders.list", { search: "ÜNÏ" })).orders).toEqual([order]);
  expect((await call("orders.list", { search: "%" })).orders).toEqual([]);
});

test.each([
  [
    "an address of another network",
    "USDT:TRX",
    { address: sampleAddress("ETH") },
    refusal("invalid_address", /Ethereum/),
  ],
  [
    "a bad refund address",
    "USDT:TRX",
    { address: TRON_ADDRESS, refundAddress: TRON_ADDRESS },
    refusal("invalid_address", /Tron/),
  ],
  [
    "a memo that could not arrive",
    "USDT:TRX",
    { address: TRON_ADDRESS, memo: "1" },
    refusal("invalid_input", /no memo/),
  ],
  [
    "a missing destination tag",
    "XRP",
    { address: sampleAddress("XRP") },
    refusal("memo_required", /destination tag/),
  ],
  [
    "a tag that is no number",
    "XRP",
    { address: sampleAddress("XRP"), memo: "x" },
    refusal("invalid_input", /whole number/),
  ],
])(
  "%s is refused before anything is saved or sent, and the quote stays usable",
  async (_, to, draft, expected) => {
    const { call, simulators } = await deskWithSimulators();
    const { id: quoteId } = await quoteAt(call, "FixedFloat", { to });

    await expect(call("orders.place", { quoteId, ...draft })).rejects.toThrow(expected);
    expect(simulators.get("FixedFloat").orders()).toEqual([]);
    expect((await call("orders.list")).orders).toEqual([]);
    const placed = await call("orders.place", { quoteId, address: sampleAddress(to), noMemo: true });
    expect(placed.status).toBe("awaiting_deposit");
  },
);

test.each([
  ["has run out", 3 * MINUTE_MS],
  ["dates from before the clock was set back", -10 * MINUTE_MS],
])("a quote that %s is refused", async (_, durationMs) => {
  const clock = manualClock();
  const { call } = await deskWithSimulators({ clock });
  const quote = await quoteAt(call, "Alder");
  clock.advance(durationMs);
  await expect(call("orders.place", { quoteId: quote.id, address: TRON_ADDRESS })).rejects.toThrow(
    refusal("quote_expired"),
  );
});

test("a used quote names the order that used it", async () => {
  const { call } = await deskWithSimulators();
  const { id, quoted } = await placeAt(call, "Alder");
  const again = call("orders.place", { quoteId: quoted.quoteId, address: TRON_ADDRESS });
  await expect(again).rejects.toThrow(refusal("quote_used", new RegExp(id)));
});

test("a full budget refuses an order without using up its quote", async () => {
  const clock = manualClock();
  const { call } = await deskWithSimulators({ clock });
  for (let placed = 0; placed < 4; placed++) await placeAt(call, "FixedFloat");
  const draft = { quoteId: (await quoteAt(call, "FixedFloat")).id, address: TRON_ADDRESS };

  await expect(call("orders.place", draft)).rejects.toThrow(refusal("rate_limited", /Nothing was sent/));
  clock.advance(MINUTE_MS + 1);
  expect((await call("orders.place", draft)).status).toBe("awaiting_deposit");
});

test("the list pages through every order once, newest first", async () => {
  const { call } = await deskWithSimulators({ clock: manualClock() });
  const placed = [];
  for (let count = 0; count < 5; count++) placed.unshift((await placeAt(call, "Alder")).id);

  const first = await call("orders.list", { limit: 3 });
  const second = await call("orders.list", { limit: 3, cursor: first.next });
  expect([...first.orders, ...second.orders].map(({ id }) => id)).toEqual(placed);
  expect(second.next).toBeNull();
});
