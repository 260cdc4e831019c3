// Cases that users of other products have met. Those that end in an unknown order are in unknown-orders.test.ts.
import { describe, expect, test } from "vitest";
import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";
import { invitesPayment } from "../../src/shared/orders.ts";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "../../src/shared/time.ts";
import { acting, inject, place, placing, readyFor, reread, simulatorOf, steer } from "./operator.ts";
import { providerTitled, STEP_MS } from "./providers.ts";
import { withRig } from "./scenes.ts";

const fixedFloat = providerTitled("FixedFloat");
const trustee = providerTitled("Trustee");
const reasons = (order) => order.attention.map(({ reason }) => reason);

async function afterSync(rig, order, waitMs = MINUTE_MS) {
  rig.advance(waitMs);
  await rig.call("orders.sync");
  return reread(rig, order);
}

async function needingAPerson(rig) {
  const { orders } = await rig.call("orders.board");
  return orders.filter(({ attention }) => attention.length > 0).map(({ id }) => id);
}

for (const row of [fixedFloat, trustee]) {
  describe(row.title, () => {
    test("empty addresses and amounts in a poll leave the saved ones", () =>
      withRig(row, async (rig) => {
        const order = await place(rig, row);
        const blanks = inject(rig, row, "poll", "blank_values");
        expect(await afterSync(rig, order)).toEqual(order);
        expect([blanks.fired, invitesPayment(order)]).toEqual([1, true]);
      }));

    test("another deposit or payout address stops the order for good, and nobody is invited to pay", () =>
      withRig(row, async (rig) => {
        for (const fault of ["changed_deposit_address", "changed_payout_address"]) {
          const order = await place(rig, row);
          inject(rig, row, "poll", fault);
          await steer(rig, row, order);
          // The next poll tells the first address again, which proves nothing.
          const stopped = await afterSync(rig, order);
          const { deposit, payout } = order;
          expect(stopped).toMatchObject({ status: "action_required", deposit, payout });
          expect([reasons(stopped), invitesPayment(stopped)]).toEqual([["address_changed"], false]);
          expect(await rig.call("orders.qrCodes", { id: order.id })).toEqual({ codes: [] });
          expect((await rig.attempt("orders.acknowledge", { id: order.id })).ok).toBe(false);
        }
      }));

    test("an order waits for a deposit address that comes late, and says so", () =>
      withRig(row, async (rig) => {
        inject(rig, row, "create", "late_deposit_address");
        const order = await place(rig, row);
        const { timeline } = await rig.call("orders.get", { id: order.id });
        expect([order.status, invitesPayment(order)]).toEqual(["awaiting_deposit", false]);
        expect(timeline.map(({ text }) => text).join(" ")).toContain("has not yet said where to pay");
        expect(invitesPayment(await afterSync(rig, order))).toBe(true);
      }));

    test("a deposit a day after expiry brings the order back to the board, with the provider's choices", () =>
      withRig(row, async (rig) => {
        const order = await place(rig, row);
        expect((await afterSync(rig, order, HOUR_MS)).status).toBe("expired");
        expect(await needingAPerson(rig)).toEqual([]);
        rig.advance(DAY_MS);
        simulatorOf(rig, row).control(order.providerOrderId, "pay_late");
        const { actions } = await afterSync(rig, order);
        expect(await needingAPerson(rig)).toEqual([order.id]);
        expect(actions).toEqual(row === trustee ? ["restore"] : ["exchange", "refund", "subscribe"]);
        await rig.call(...acting(row, order, actions[0]));
        expect(await afterSync(rig, order, 4 * STEP_MS)).toMatchObject({
          status: "completed",
          attention: [],
        });
      }));

    test("an order that stays too long is flagged as stuck, also while its provider is down", () =>
      withRig(row, async (rig) => {
        const order = await steer(rig, row, await place(rig, row), "pay", "hold");
        expect(reasons(await afterSync(rig, order, HOUR_MS))).not.toContain("stuck");
        inject(rig, row, "poll", "outage");
        expect(reasons(await afterSync(rig, order, DAY_MS))).toContain("stuck");
        rig.simulators.faults.clear();
        simulatorOf(rig, row).control(order.providerOrderId, "release");
        expect(await afterSync(rig, order, 4 * STEP_MS)).toMatchObject({
          status: "completed",
          attention: [],
        });
      }));
  });
}

test("a stale reply does not invite payment of an order that has expired", () =>
  withRig(fixedFloat, async (rig) => {
    const order = await place(rig, fixedFloat);
    await afterSync(rig, order, HOUR_MS);
    const stale = inject(rig, fixedFloat, "poll", "status_backwards");
    expect(invitesPayment(await afterSync(rig, order))).toBe(false);
    expect(stale.fired).toBe(1);
  }));

test("a late deposit outside FixedFloat's limits can only be refunded", () =>
  withRig(fixedFloat, async (rig) => {
    const order = await place(rig, fixedFloat);
    simulatorOf(rig, fixedFloat).control(order.providerOrderId, "pay_late", { amount: "0.000001" });
    expect((await afterSync(rig, order)).actions).toEqual(["refund", "subscribe"]);
    expect((await rig.attempt(...acting(fixedFloat, order, "exchange"))).error?.code).toBe("not_allowed");
    expect(rig.witness.requests.filter(({ role }) => role === "act")).toEqual([]);
  }));

test("a refund that FixedFloat calls DONE shows as refunded, with its transaction", () =>
  withRig(fixedFloat, async (rig) => {
    const order = await readyFor(rig, fixedFloat, "refund");
    await rig.call(...acting(fixedFloat, order, "refund"));
    expect(await afterSync(rig, order, 2 * STEP_MS)).toMatchObject({
      status: "refunded",
      providerStatus: "DONE",
      refund: { address: sampleAddress("BTC") },
      transactions: { payout: null, refund: { hash: expect.stringMatching(/^[0-9a-f]{64}$/) } },
    });
  }));

test("a deposit that an exchanger sends back shows as refunded", () =>
  withRig(trustee, async (rig) => {
    const order = await place(rig, trustee);
    simulatorOf(rig, trustee).control(order.providerOrderId, "pay", { amount: "0.000001" });
    expect((await afterSync(rig, order, 2 * STEP_MS)).status).toBe("refunded");
  }));

test.each([
  ["on_hold", ["pay", "hold"], "release"],
  ["partly_paid", ["underpay"], "pay"],
])("an order that is %s is polled for a week, and then to its end", (status, controls, cure) =>
  withRig(trustee, async (rig) => {
    const order = await steer(rig, trustee, await place(rig, trustee), ...controls);
    expect([order.status, reasons(order)]).toEqual([status, [status]]);
    expect(reasons(await afterSync(rig, order, 7 * DAY_MS))).toEqual([status, "stuck"]);
    simulatorOf(rig, trustee).control(order.providerOrderId, cure);
    expect(await afterSync(rig, order, 4 * STEP_MS)).toMatchObject({ status: "completed", attention: [] });
  }),
);

test("a partly paid order tells what has gone out, not what is owed", () =>
  withRig(trustee, async (rig) => {
    const { attention, transactions } = await steer(rig, trustee, await place(rig, trustee), "underpay");
    expect(attention[0].message).toContain(`${transactions.payout.amount} ETH`);
  }));

describe.each([
  ["ahead of", 5 * HOUR_MS],
  ["behind", -5 * HOUR_MS],
])("with this computer's clock 5 hours %s the provider's", (direction, skewMs) => {
  test("FixedFloat's deadline still leaves the true time to pay", () =>
    withRig(
      fixedFloat,
      async (rig) => {
        const leftMs = ({ deposit }) => Date.parse(deposit.deadline) - rig.clock.nowMs();
        const order = await place(rig, fixedFloat);
        expect(leftMs(order)).toBe(fixedFloat.spec.expiresAfterMs);
        const later = await afterSync(rig, order, 10 * MINUTE_MS);
        expect(leftMs(later)).toBe(fixedFloat.spec.expiresAfterMs - 10 * MINUTE_MS);
        expect(invitesPayment(later)).toBe(true);
      },
      { skewMs },
    ));

  test("an exchanger's refusal of the signature names the clock", () =>
    withRig(
      trustee,
      (rig) =>
        expect(placing(rig, trustee)).rejects.toThrow(
          `clock is 5 hours ${direction} the provider's, which is a likely cause`,
        ),
      { skewMs },
    ));
});
