import { describe, expect, test, vi } from "vitest";
import { MINUTE_MS } from "../../src/shared/time.ts";
import { testWhere } from "./applies.ts";
import { CAN_LIMIT_FILES, deskInProcess } from "./desks.ts";
import { acting, allOrders, inject, place, placing, readyFor, reread, simulatorOf } from "./operator.ts";
import { IN_EVERY_SCENE, providerTitled } from "./providers.ts";
import { createCommand, whileClosed, withCommands, withRig } from "./scenes.ts";
import { storm } from "./storm.ts";

const IN_PROCESS = { host: deskInProcess };
const sent = (rig, role) => rig.witness.requests.filter((request) => request.role === role).length;
const reasons = (order) => order.attention.map(({ reason }) => reason);

test("a short storm of faults and kills loses and doubles nothing", { timeout: 300_000 }, async () => {
  const { orders, kills, faults } = await storm({ orders: 60, kills: 4, seed: process.env.SEED ?? 1 });
  expect(orders).toBeGreaterThanOrEqual(60);
  expect(Object.values(kills).reduce((total, count) => total + count)).toBe(4);
  expect(Object.keys(faults)).toEqual(expect.arrayContaining(["create", "poll"]));
});

for (const row of IN_EVERY_SCENE) {
  const actions = Object.keys(row.actions ?? {});

  describe(row.title, () => {
    test("a double click sends one order, and one of each action", () =>
      withRig(row, async (rig) => {
        const twice = async (call) => {
          const results = await Promise.all([rig.attempt(...call), rig.attempt(...call)]);
          return results.map(({ error }) => error?.code ?? "done").sort();
        };
        expect(await twice(await placing(rig, row))).toEqual(["done", "quote_used"]);
        expect(simulatorOf(rig, row).orders()).toHaveLength(1);
        for (const action of actions) {
          const order = await readyFor(rig, row, action);
          expect(await twice(acting(row, order, action))).toEqual(["done", "not_allowed"]);
        }
        expect(sent(rig, "act")).toBe(actions.length);
      }));

    testWhere(!row.placing)("two commands at once place one order", () =>
      withCommands(row, async (rig) => {
        const args = createCommand(await placing(rig, row));
        const results = await whileClosed(rig, () => Promise.all([rig.command(args), rig.command(args)]));
        expect(results.map(({ json }) => json.error?.code ?? "done").sort()).toEqual(["done", "quote_used"]);
        expect(simulatorOf(rig, row).orders()).toHaveLength(1);
      }),
    );

    testWhere(actions.length > 0)("an action cut off by a kill is in doubt, and is not sent again", () =>
      withRig(
        row,
        async (rig) => {
          const order = await readyFor(rig, row, actions[0]);
          rig.betweenSendAndReply("act", rig.desk.kill);
          await rig.attempt(...acting(row, order, actions[0]));
          await rig.start();
          expect(reasons(await reread(rig, order))).toContain("action_unconfirmed");
          await rig.call("orders.sync");
          expect(await reread(rig, order)).toMatchObject({ pendingAction: null, attention: [] });
          expect(sent(rig, "act")).toBe(1);
        },
        IN_PROCESS,
      ),
    );

    test.skipIf(!CAN_LIMIT_FILES)("a full disk sends nothing unsaved, and loses no reply", () =>
      withRig(
        row,
        async (rig) => {
          const call = await placing(rig, row);
          rig.desk.fillDisk();
          expect((await rig.attempt(...call)).error?.code).toBe("storage_failed");
          expect(sent(rig, "create")).toBe(0);
          rig.desk.freeDisk();

          rig.betweenSendAndReply("create", rig.desk.fillDisk);
          const order = await rig.call(...call);
          expect(order.status).toBe("unknown");
          rig.desk.freeDisk();
          const [remote] = simulatorOf(rig, row).orders();
          await vi.waitFor(async () => expect((await reread(rig, order)).providerOrderId).toBe(remote.id), {
            timeout: 30_000,
            interval: 250,
          });
          await rig.call("orders.refresh", { id: order.id });

          // This time the process ends before any space is freed.
          const next = await placing(rig, row);
          rig.betweenSendAndReply("create", rig.desk.fillDisk);
          const stranded = await rig.call(...next);
          await rig.desk.kill();
          await rig.start();
          expect((await reread(rig, stranded)).status).toBe("unknown");
        },
        IN_PROCESS,
      ),
    );

    testWhere(actions.length > 0).skipIf(!CAN_LIMIT_FILES)(
      "an action whose answer met a full disk can be dismissed and asked again",
      () =>
        withRig(
          row,
          async (rig) => {
            const order = await readyFor(rig, row, actions[0]);
            const call = acting(row, order, actions[0]);
            rig.desk.fillDisk();
            expect((await rig.attempt(...call)).error?.code).toBe("storage_failed");
            expect(sent(rig, "act")).toBe(0);
            rig.desk.freeDisk();

            inject(rig, row, actions[0], "dropped_before");
            rig.betweenSendAndReply("act", rig.desk.fillDisk);
            expect((await rig.attempt(...call)).error?.code).toBe("outcome_unknown");
            rig.desk.freeDisk();
            expect(reasons(await rig.call("orders.refresh", { id: order.id }))).toContain(
              "action_unconfirmed",
            );
            await rig.call("orders.acknowledge", { id: order.id });
            expect(await rig.call(...call)).toMatchObject({ pendingAction: null });
          },
          IN_PROCESS,
        ),
    );
  });
}

test("a restart does not refill FixedFloat's budget, even after a kill in mid-request", () => {
  const row = providerTitled("FixedFloat");
  return withRig(
    row,
    async (rig) => {
      for (let count = 0; count < 3; count++) await place(rig, row);
      const [fourth, fifth] = [await placing(rig, row), await placing(rig, row)];
      rig.betweenSendAndReply("create", rig.desk.kill);
      await rig.attempt(...fourth);
      await rig.start();
      expect((await rig.attempt(...fifth)).error?.code).toBe("rate_limited");
      rig.advance(1.5 * MINUTE_MS);
      await place(rig, row);
      expect(await allOrders(rig)).toHaveLength(5);
    },
    IN_PROCESS,
  );
});
