import { expect, test } from "vitest";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { invitesPayment } from "../../../src/shared/orders.ts";
import { MINUTE_MS } from "../../../src/shared/time.ts";
import { manualClock } from "../../support/clock.ts";
import { deskOn, deskWithSimulators } from "../../support/desk.ts";
import { placeAt } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";

async function placedAt(connection, draft = {}) {
  const clock = manualClock();
  const desk = await deskWithSimulators({ clock });
  const order = await placeAt(desk.call, connection, draft);
  const simulator = desk.simulators.get(connection);
  return {
    ...desk,
    clock,
    simulator,
    id: order.id,
    steer: (control) => simulator.control(order.providerOrderId, control),
  };
}

test("a refund goes to the address given with the order, although no poll has seen the emergency yet", async () => {
  const { call, id, steer, simulator } = await placedAt("FixedFloat", {
    refundAddress: sampleAddress("BTC"),
  });
  steer("underpay");
  expect((await call("orders.act", { id, action: "refund" })).status).toBe("refunding");
  expect(simulator.orders()[0].actions).toMatchObject([{ action: "refund", address: sampleAddress("BTC") }]);
});

test("a short payment that is exchanged counts as sent, and the quote keeps what was ordered", async () => {
  const { call, id, steer, clock } = await placedAt("FixedFloat");
  steer("underpay");
  const { send: ordered, transactions } = await call("orders.refresh", { id });
  expect(transactions.deposit.amount).not.toBe(ordered.amount);
  await call("orders.act", { id, action: "exchange" });
  clock.advance(MINUTE_MS);
  expect(await call("orders.refresh", { id })).toMatchObject({
    status: "completed",
    attention: [],
    send: { amount: transactions.deposit.amount },
    quoted: { send: ordered },
  });
});

test("an action that the order's state does not allow is refused with those that it does", async () => {
  const { call, id, simulator } = await placedAt("Alder");
  await expect(call("orders.act", { id, action: "restore" })).rejects.toThrow(
    refusal("not_allowed", /It allows: cancel/),
  );
  expect(simulator.orders()[0].actions).toEqual([]);
});

test("an expired order can be restored and paid", async () => {
  const { call, id, steer } = await placedAt("Alder");
  steer("expire");
  expect((await call("orders.refresh", { id })).status).toBe("expired");
  expect(invitesPayment(await call("orders.act", { id, action: "restore" }))).toBe(true);
});

test("a stale answer does not reopen an expired order, but a restore whose answer was lost does", async () => {
  const { call, id, steer, simulators } = await placedAt("Alder");
  const strike = (role, fault) => simulators.faults.inject({ simulator: "Alder", call: role, fault });
  steer("expire");
  await call("orders.refresh", { id });
  strike("poll", "status_backwards");
  expect(await call("orders.refresh", { id })).toMatchObject({
    status: "expired",
    providerStatus: "WAITING",
  });

  strike("act", "dropped_after");
  await expect(call("orders.act", { id, action: "restore" })).rejects.toThrow(refusal("outcome_unknown"));
  expect(invitesPayment(await call("orders.refresh", { id }))).toBe(true);
});

test("e-mail updates are recorded on the order", async () => {
  const { call, id } = await placedAt("FixedFloat");
  expect((await call("orders.act", { id, action: "subscribe", email: "desk@example.com" })).email).toBe(
    "desk@example.com",
  );
});

test("a closed order whose address changed never invites payment again, and is still watched", async () => {
  const { call, id, simulators } = await placedAt("Alder");
  simulators.faults.inject({ simulator: "Alder", call: "poll", fault: "changed_deposit_address" });
  await call("orders.refresh", { id });
  await expect(call("orders.acknowledge", { id })).rejects.toThrow(refusal("not_allowed"));

  await call("orders.close", { id, note: "Support confirmed that it is void." });
  expect(await call("orders.refresh", { id })).toMatchObject({ status: "cancelled", attention: [] });
  expect((await call("orders.get", { id })).watched).toBe(true);
});

test("the desk is notified when an order needs a person and when it ends", async () => {
  const { call, id, steer, clock, events } = await placedAt("FixedFloat");
  steer("underpay");
  await call("orders.sync");
  await call("orders.act", { id, action: "exchange" });
  clock.advance(MINUTE_MS);
  await call("orders.sync");
  const notices = events.filter(({ type }) => type === "notice");
  expect(notices.map(({ title }) => title)).toEqual([`${id} needs you`, `${id}: completed`]);
});

test("an order made elsewhere is tracked once, and only with its token", async () => {
  const { simulators, simulator, clock } = await placedAt("FixedFloat");
  const { call } = deskOn(scratchFolder(), { clock });
  await call("workspace.create", { kind: "live" });
  await call("connections.add", simulators.connections()[0]);
  const [{ id: providerOrderId, token }] = simulator.orders();
  const named = { connection: "fixedfloat", providerOrderId };

  await expect(call("orders.track", named)).rejects.toThrow(refusal("invalid_input", /token/));
  const order = await call("orders.track", { ...named, token });
  expect(order).toMatchObject({
    origin: "tracked",
    connection: "FixedFloat",
    send: { asset: "BTC", amount: "0.05" },
  });
  expect((await call("orders.track", { ...named, token })).id).toBe(order.id);
});
