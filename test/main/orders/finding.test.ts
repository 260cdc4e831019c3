import { expect, test } from "vitest";
import { deskWithBroker } from "../../support/broker.ts";

async function withLostOrder(options = {}) {
  const desk = await deskWithBroker(options);
  const ann = await desk.customer("Ann");
  desk.broker.loseReplies({ acting: options.acting ?? true });
  const { id, status } = await desk.place(ann);
  expect(status).toBe("unknown");
  return { ...desk, ann, id, look: (orderId = id) => desk.call("orders.refresh", { id: orderId }) };
}

test("an unknown order resolves itself when exactly one trade matches, and nothing is sent again", async () => {
  const { call, broker, id } = await withLostOrder();
  broker.add("Ann", { send: { asset: "EUR", amount: "99" }, receive: { asset: "BTC", amount: "0.0009" } });
  await call("orders.sync");
  const { order } = await call("orders.get", { id });
  expect(order).toMatchObject({ status: "processing", providerOrderId: "T1", attention: [] });
  expect(broker.trades).toHaveLength(2);
});

test("a trade that the list names twice is still one match", async () => {
  const { broker, look } = await withLostOrder();
  broker.trades.push(broker.trades[0]);
  expect(await look()).toMatchObject({ providerOrderId: "T1" });
});

test("with several matches a person chooses", async () => {
  const { call, broker, id, look } = await withLostOrder();
  broker.add("Ann");
  const order = await look();
  expect(order.status).toBe("unknown");
  expect(order.attention.map(({ message }) => message).join()).toMatch(/T1.*T2/);
  const { candidates } = await call("orders.candidates", { id });
  expect(candidates.map(({ providerOrderId }) => providerOrderId)).toEqual(["T1", "T2"]);
  expect(await call("orders.attach", { id, providerOrderId: "T2" })).toMatchObject({
    status: "processing",
    attention: [],
  });
});

test("one trade that two unknown orders could be goes to neither", async () => {
  const { call, broker, ann, id, place, look } = await withLostOrder();
  broker.loseReplies({ acting: false });
  const rival = await place(ann);
  expect([(await look()).status, (await look(rival.id)).status]).toEqual(["unknown", "unknown"]);
  await call("orders.attach", { id, providerOrderId: "T1" });
  expect(await call("orders.candidates", { id: rival.id })).toEqual({ candidates: [] });
});

test("in a list that does not tell whose a trade is, another customer's order is a rival", async () => {
  const { broker, customer, place, call } = await deskWithBroker({ listsPerCustomer: false });
  broker.loseReplies({ acting: false });
  const neverPlaced = await place(await customer("Ann", { linked: false }));
  broker.loseReplies({ acting: true });
  await place(await customer("Bob", { linked: false }));
  expect(await call("orders.refresh", { id: neverPlaced.id })).toMatchObject({ status: "unknown" });
});

test("another customer's trade is no match, and an empty list proves nothing", async () => {
  const { broker, look } = await withLostOrder({ listsPerCustomer: false, acting: false });
  broker.add("Bob");
  expect(await look()).toMatchObject({ status: "unknown", providerOrderId: null });
});

test("a customer's newer offer retires the older one, and nobody else's", async () => {
  const { call, customer, quote, broker } = await deskWithBroker();
  const [ann, bob] = [await customer("Ann"), await customer("Bob")];
  const [older, bobs] = [await quote(ann), await quote(bob)];
  await quote(ann);
  await expect(call("orders.place", { quoteId: older.id })).rejects.toMatchObject({ code: "quote_expired" });
  await call("orders.place", { quoteId: bobs.id });
  expect(broker.trades).toMatchObject([{ accountRemoteId: "Bob" }]);
});

test("with 500 linked customers, a sync costs one request for each open order", {
  timeout: 120_000,
}, async () => {
  const { call, broker, customer, place, clock } = await deskWithBroker();
  const customers = [];
  for (let number = 0; number < 500; number++) customers.push(await customer(`Sample ${number}`));
  for (const open of [1, 2, 3]) {
    await place(customers[open]);
    clock.advance(3_600_000);
    broker.requests.length = 0;
    await call("orders.sync");
    expect(broker.requests).toEqual(Array(open).fill("read"));
  }
});
