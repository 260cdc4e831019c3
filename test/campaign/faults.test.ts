import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { memoryStore, startSimulators } from "../../src/main/practice/simulators/server.ts";
import { invitesPayment } from "../../src/shared/orders.ts";
import { MINUTE_MS, systemClock } from "../../src/shared/time.ts";
import { assertInvariants } from "./invariants.ts";
import { acting, inject, place, placing, readyFor, reread, settle, simulatorOf, steer } from "./operator.ts";
import { faultsAt } from "./outcomes.ts";
import { PROVIDERS, STEP_MS } from "./providers.ts";
import { openRig } from "./rig.ts";

/** Outlasts a budget's window, and any pause that a fault asks for. */
const CALM_MS = 2 * MINUTE_MS;

function outcomeOfReply(order) {
  if (order.attention.length === 0) return "taken";
  return invitesPayment(order) ? "warned, yet invites payment" : "warned";
}

async function struck(rig, row, site, fault, call) {
  const injection = inject(rig, row, site, fault);
  const result = await rig.attempt(...call);
  rig.simulators.faults.clear();
  expect(injection.fired, "times that the fault struck").toBeGreaterThan(0);
  rig.advance(CALM_MS);
  return result;
}

async function atCreate(rig, row, site, { fault, outcome }) {
  const simulator = simulatorOf(rig, row);
  const earlier = new Set(simulator.orders().map(({ id }) => id));
  const result = await struck(rig, row, site, fault, await placing(rig, row));
  await assertInvariants(rig);
  expect(result).toMatchObject({ ok: true });
  const order = result.value;
  expect({ failed: "refused", unknown: "unknown" }[order.status] ?? outcomeOfReply(order)).toBe(outcome);

  const remote = simulator.orders().find(({ id }) => !earlier.has(id));
  const settled = outcome === "unknown" ? await settle(rig, row, order, remote) : order;
  expect(settled.providerOrderId).toBe(remote?.id ?? null);
  expect(settled.status === "failed").toBe(remote === undefined);
}

async function atAction(rig, row, action, { fault, outcome }) {
  const order = await readyFor(rig, row, action);
  const taken = () =>
    simulatorOf(rig, row)
      .orders()
      .find(({ id }) => id === order.providerOrderId).actions.length;
  const result = await struck(rig, row, action, fault, acting(row, order, action));
  await assertInvariants(rig);
  const failure = result.error?.code === "outcome_unknown" ? "unknown" : "refused";
  expect(result.ok ? outcomeOfReply(result.value) : failure).toBe(outcome);
  if (outcome !== "unknown") expect(taken()).toBe(outcome === "refused" ? 0 : 1);

  if (outcome === "unknown") {
    const again = await rig.attempt(...acting(row, order, action));
    expect(again.error?.code, "a second press while the first is in doubt").toBe("not_allowed");
    // The doubt ends by itself where the provider did act, and otherwise waits for a person.
    expect((await reread(rig, order)).pendingAction).toBe(taken() === 1 ? null : action);
    if (taken() === 0) await rig.call("orders.acknowledge", { id: order.id });
  }
  if (taken() === 0) await rig.call(...acting(row, order, action));
  expect(taken()).toBe(1);
}

async function atPoll(rig, row, site, { fault, outcome }) {
  const before = await steer(rig, row, await place(rig, row), row.pay);
  const { value: summary } = await struck(rig, row, site, fault, ["orders.sync"]);
  const after = await reread(rig, before);
  // Each order is seen to its end, so that the next is the only one to be polled.
  rig.advance(4 * STEP_MS);
  const wasStopped = after.attention.some(({ reason }) => reason === "address_changed");
  if (wasStopped) await rig.call("orders.close", { id: after.id, note: "Settled with support." });
  await rig.call("orders.sync");
  await assertInvariants(rig);

  expect(summary.failed > 0 ? "ignored" : outcomeOfReply(after)).toBe(outcome);
  if (outcome === "ignored") expect(after).toEqual(before);
  expect(after.status).toBe(wasStopped ? "action_required" : before.status);
  expect(await reread(rig, before)).toMatchObject({ status: "completed", attention: [] });
}

// Only a simulator can tell which faults its protocol has room for.
const roster = PROVIDERS.map(({ spec }) => spec);
const protocols = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
await protocols.close();

for (const row of PROVIDERS) {
  const actions = Object.keys(row.actions ?? {}).map((action) => [action, atAction]);
  for (const [site, run] of [["create", atCreate], ...actions, ...(row.pay ? [["poll", atPoll]] : [])]) {
    describe(`${row.title}, at ${site}`, () => {
      let rig;
      beforeAll(async () => {
        rig = await openRig([row]);
      });
      beforeEach(() => rig.advance(CALM_MS));
      afterAll(() => rig.close());

      for (const expected of faultsAt(protocols, row, site)) {
        test(`${expected.fault} ends as ${expected.outcome}`, async () => {
          await run(rig, row, site, expected);
          await assertInvariants(rig);
        });
      }
    });
  }
}
