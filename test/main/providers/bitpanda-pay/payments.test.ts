import { expect, test } from "vitest";
import { practiceRoster } from "../../../../src/main/practice/simulators/server.ts";
import { invitesPayment } from "../../../../src/shared/orders.ts";
import { MINUTE_MS } from "../../../../src/shared/time.ts";
import { manualClock } from "../../../support/clock.ts";
import { deskWithSimulators } from "../../../support/desk.ts";

test("a payment is paid, expires or fails, and a lost one is found with its link", async () => {
  const [clock, connection] = [manualClock(), "Crypto Pay"];
  const roster = practiceRoster({ latencyMs: 0, paysItselfAfterMs: null, stepMs: MINUTE_MS }).filter(
    ({ name }) => name === connection,
  );
  const { call, simulators } = await deskWithSimulators({ clock, roster });
  async function create(amount) {
    const instruction = {
      kind: "payment",
      currency: "eur",
      amount,
      payerName: "Sample Payer",
      payerBirthDate: "1990-05-10",
    };
    return call("orders.place", { quoteId: (await call("quotes.prepare", { connection, instruction })).id });
  }
  async function statusAfter({ id, providerOrderId }, control) {
    if (control) simulators.get(connection).control(providerOrderId, control);
    else clock.advance(MINUTE_MS);
    return (await call("orders.refresh", { id })).status;
  }

  const order = await create("100");
  expect(invitesPayment(order)).toBe(true);
  expect([await statusAfter(order, "pay"), await statusAfter(order), await statusAfter(order)]).toEqual([
    "deposit_seen",
    "processing",
    "completed",
  ]);
  expect(await statusAfter(await create("20"), "expire")).toBe("expired");
  expect(await statusAfter(await create("30"), "underpay")).toBe("failed");

  simulators.faults.inject({ simulator: connection, call: "create", fault: "dropped_after" });
  const lost = await create("40,50");
  expect(lost.status).toBe("unknown");
  expect(invitesPayment(await call("orders.refresh", { id: lost.id }))).toBe(true);
  expect(simulators.get(connection).orders()).toHaveLength(4);
});
