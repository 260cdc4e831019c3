import { expect, test } from "vitest";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";

test("each provider that lists can also deny having an order, which is what makes one missing", async () => {
  const { call } = deskOn(scratchFolder());
  await call("workspace.create", { kind: "practice" });
  const [{ customer }] = (await call("orders.list", { connection: "Coinify" })).orders;
  const uuid = "00000000-0000-4000-8000-000000000404";
  for (const [connection, kind, providerOrderId] of [
    ["Coinify", "exchange", "404"],
    ["Bitpanda", "trade", uuid],
    ["Bitpanda", "swap", uuid],
    ["Bitpanda", "limit_order", uuid],
    ["Crypto Pay", "payment", uuid],
  ]) {
    const orders = [{ providerOrderId, kind, customerId: customer.id }];
    const { results } = await call("reconciliation.takeOver", { connection, orders });
    expect(results, kind).toMatchObject([{ orderId: null, problem: { code: "not_found" } }]);
  }
});
