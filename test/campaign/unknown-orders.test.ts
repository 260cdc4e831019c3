import { describe, expect, test } from "vitest";
import { MINUTE_MS } from "../../src/shared/time.ts";
import { startBureau } from "../support/command.ts";
import { testWhere } from "./applies.ts";
import { allOrders, inject, place, placing, reread, settle, simulatorOf } from "./operator.ts";
import { IN_EVERY_SCENE } from "./providers.ts";
import { createCommand, whileClosed, withCommands, withRig } from "./scenes.ts";

for (const row of IN_EVERY_SCENE.filter(({ placing }) => !placing)) {
  describe(row.title, () => {
    test("a create whose reply cannot be parsed exits with 3, keeps the reply, and can be attached", () =>
      withCommands(row, async (rig) => {
        const call = await placing(rig, row);
        inject(rig, row, "create", "truncated_json");
        const { status } = await whileClosed(rig, () => rig.command(createCommand(call)));
        expect(status).toBe(3);

        const [{ id }] = await allOrders(rig);
        const { order, timeline } = await rig.call("orders.get", { id });
        expect(order).toMatchObject({ status: "unknown", attention: [{ reason: "outcome_unknown" }] });
        expect(timeline.at(-1).reply).toMatch(/^\{"/);
        expect((await rig.attempt(...call)).error?.code).toBe("quote_used");

        const [remote] = simulatorOf(rig, row).orders();
        const settled = await settle(rig, row, order, remote);
        expect(settled).toMatchObject({ providerOrderId: remote.id, attention: [], problem: null });
      }));

    test("a command that dies between sending and the reply leaves an unknown order", () =>
      withCommands(row, async (rig) => {
        const args = createCommand(await placing(rig, row));
        const { json } = await whileClosed(rig, async () => {
          const { child, ended } = startBureau(args, { data: rig.folder });
          rig.betweenSendAndReply("create", () => child.kill("SIGKILL"));
          expect((await ended).signal).toBe("SIGKILL");
          return rig.command(["order", "list"]);
        });
        expect(simulatorOf(rig, row).orders()).toHaveLength(1);
        expect(json.orders, "lost: the orders at the next start").toMatchObject([{ status: "unknown" }]);
      }));

    testWhere(!row.settlesItself)(
      "an unknown order takes no other's id, and can be marked as never placed",
      () =>
        withRig(row, async (rig) => {
          await place(rig, row);
          inject(rig, row, "create", "dropped_after");
          await place(rig, row);
          inject(rig, row, "create", "dropped_before");
          const order = await place(rig, row);
          for (const remote of simulatorOf(rig, row).orders()) {
            await expect(settle(rig, row, order, remote)).rejects.toThrow("is not this one");
          }
          rig.advance(MINUTE_MS);
          await rig.call("orders.sync");
          expect((await reread(rig, order)).status).toBe("unknown");
          expect(await settle(rig, row, order, undefined)).toMatchObject({ status: "failed", attention: [] });
        }),
    );
  });
}
