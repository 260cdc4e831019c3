import { memoryStore, practiceRoster, startSimulators } from "../../src/main/practice/simulators/server.ts";
import { systemClock } from "../../src/shared/time.ts";
import { test as base } from "./fixtures.ts";

/** Adds `simulators`, which run in the test's own process so that it can make them misbehave. */
export const test = base.extend({
  /** Changes to the practice providers, by name. */
  changes: [{}, { option: true }],

  simulators: async ({ changes }, use) => {
    const roster = practiceRoster().map((spec) => ({ ...spec, latencyMs: 0, ...changes[spec.name] }));
    const simulators = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
    await use(simulators);
    await simulators.close();
  },
});
