import { expect, test, vi } from "vitest";
import { deskWithSimulators } from "../../support/desk.ts";
import { TRON_ADDRESS } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";

const REQUEST = { from: "btc", to: "usdt:trx", side: "send", amount: "0,05" };

test("a quote can be placed while another provider still hangs, which is then listed as too slow", async () => {
  const { call, events, simulators } = await deskWithSimulators();
  simulators.faults.inject({ simulator: "Birch", call: "quote", fault: "timeout_before" });
  const comparing = call("quotes.compare", REQUEST);

  const early = await vi.waitUntil(
    () => events.find(({ comparison }) => comparison?.quotes.length > 0),
    5_000,
  );
  expect(early.comparison.waitingFor).toContain("Birch");
  const order = await call("orders.place", { quoteId: early.comparison.quotes[0].id, address: TRON_ADDRESS });
  expect(order.status).toBe("awaiting_deposit");
  expect((await comparing).declined).toContainEqual(
    expect.objectContaining({ connection: "Birch", code: "provider_timeout" }),
  );
});

test("providers that decline are listed with their reasons, and a paused one is not asked", async () => {
  const { call } = await deskWithSimulators();
  await call("connections.pause", { name: "Alder", paused: true });
  const { quotes, declined } = await call("quotes.compare", { ...REQUEST, amount: "0.001" });
  expect(declined).toContainEqual({
    connection: "Cedar",
    code: "below_minimum",
    message: expect.stringMatching(/\d BTC/),
  });
  expect([...quotes, ...declined].map(({ connection }) => connection)).not.toContain("Alder");
});

test.each([
  [{ amount: "1,234" }, refusal("invalid_amount", /ambiguous/)],
  [{ amount: "0.123456789" }, refusal("invalid_amount", /too precise/)],
  [{ to: "USDT" }, refusal("invalid_asset", /several networks/)],
  [{ to: "BTC:BTC" }, refusal("invalid_asset", /itself/)],
])("%o is refused before any request leaves", async (change, expected) => {
  const { call } = await deskWithSimulators();
  await expect(call("quotes.compare", { ...REQUEST, ...change })).rejects.toThrow(expected);
  const { connections } = await call("connections.health");
  expect(new Set(connections.map(({ requests }) => requests))).toEqual(new Set([0]));
});
