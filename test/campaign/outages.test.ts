import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/shared/limits.ts";
import { HOUR_MS, MINUTE_MS, SECOND_MS, toInstant } from "../../src/shared/time.ts";
import { inject, place, simulatorOf } from "./operator.ts";
import { IN_EVERY_SCENE } from "./providers.ts";
import { unattended, withRig } from "./scenes.ts";

const outages = (events) =>
  events.filter(({ type }) => type === "health.changed").map(({ health }) => health.outage);
const completed = (events) => events.filter(({ order }) => order?.status === "completed").length;

async function threePaidOrders(rig, row) {
  for (let count = 0; count < 3; count++) {
    simulatorOf(rig, row).control((await place(rig, row)).providerOrderId, row.pay);
  }
  rig.advance(MINUTE_MS);
}

for (const row of IN_EVERY_SCENE.filter(({ pay }) => pay)) {
  describe(row.title, () => {
    test("an hour's outage is one outage, gets few requests at uneven times, and ends by itself", () =>
      withRig(row, async (rig) => {
        await threePaidOrders(rig, row);
        await unattended(rig, async ({ pass, events }) => {
          await pass(10 * SECOND_MS);
          const downAt = toInstant(rig.clock.nowMs());
          inject(rig, row, "poll", "outage");
          const requests = await pass(HOUR_MS);
          // The longest pause is between half of the limit and the whole, and a few tries lead up to it.
          expect(requests.length).toBeGreaterThan(HOUR_MS / LIMITS.backoffMs);
          expect(requests.length).toBeLessThan((2 * HOUR_MS) / LIMITS.backoffMs + 12);
          const gapsMs = requests.slice(-10).map(({ atMs }, index) => atMs - requests.at(index - 11).atMs);
          expect(new Set(gapsMs).size).toBeGreaterThan(5);
          expect(new Set(outages(events).map((outage) => outage?.since)).size).toBe(1);
          expect(outages(events)).not.toContain(null);
          expect(events.findLast(({ health }) => health).health.lastSuccessAt <= downAt).toBe(true);
          expect(events.filter(({ type }) => type === "notice")).toEqual([]);

          rig.simulators.faults.clear();
          await pass(LIMITS.backoffMs + 10 * SECOND_MS);
          expect(outages(events).filter((outage) => outage === null)).toHaveLength(1);
          expect(outages(events).at(-1)).toBeNull();
          expect(completed(events)).toBe(3);
        });
      }));

    test("after a night's sleep the desk catches up, although the network wakes later", () =>
      withRig(row, async (rig) => {
        await threePaidOrders(rig, row);
        await unattended(rig, async ({ pass, events }) => {
          await pass(5 * SECOND_MS);
          rig.advance(8 * HOUR_MS);
          inject(rig, row, "poll", "outage");
          expect((await pass(5 * SECOND_MS)).length).toBeLessThanOrEqual(2 * LIMITS.pollsAtOnce);
          rig.simulators.faults.clear();
          await pass(15 * SECOND_MS);
          expect(completed(events)).toBe(3);
        });
      }));

    test("coming back online ends the pause at once", () =>
      withRig(row, async (rig) => {
        await threePaidOrders(rig, row);
        await unattended(rig, async ({ pass, events, wake }) => {
          rig.simulators.faults.inject({
            simulator: row.spec.name,
            fault: "dropped_before",
            times: Infinity,
          });
          await pass(20 * MINUTE_MS);
          // Up to the next try, so that a whole pause lies ahead.
          await pass(Date.parse(outages(events).at(-1).retryAt) - rig.clock.nowMs());
          rig.simulators.faults.clear();
          wake();
          await pass(10 * SECOND_MS);
          expect([outages(events).at(-1), completed(events)]).toEqual([null, 3]);
        });
      }));
  });
}
