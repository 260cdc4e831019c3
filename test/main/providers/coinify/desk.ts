import { onTestFinished } from "vitest";
import {
  memoryStore,
  practiceRoster,
  startSimulators,
} from "../../../../src/main/practice/simulators/server.ts";
import { manualClock } from "../../../support/clock.ts";
import { deskOn } from "../../../support/desk.ts";
import { scratchFolder } from "../../../support/scratch.ts";

export const SPEC = practiceRoster({ latencyMs: 0, paysItselfAfterMs: null }).find(
  ({ provider }) => provider === "coinify",
);

/** The real desk and the Coinify simulator. `heard` lists every request as "POST /path". */
export async function coinifyDesk({ clock = manualClock(), settings = {} } = {}) {
  const store = memoryStore();
  const heard = [];
  const hooks = { onRequest() {} };
  function onRequest(request) {
    heard.push(`${request.method} ${new URL(request.url).pathname.replace("/Coinify", "")}`);
    hooks.onRequest(request);
  }
  const simulators = await startSimulators({ store, clock, roster: [SPEC], onRequest });
  onTestFinished(simulators.close);
  const desk = deskOn(scratchFolder(), { clock });
  const [{ name, input }] = simulators.connections();
  await desk.call("workspace.create", { kind: "live" });
  await desk.call("connections.add", { name, input: { ...input, ...settings } });
  return {
    ...desk,
    clock,
    heard,
    hooks,
    input,
    simulator: simulators.get(name),
    inject: (call, fault) => simulators.faults.inject({ simulator: name, call, fault }),
    /** The simulator's own record, tokens included. */
    traderAt: (id) => JSON.parse(store.get(`Coinify/traders/${id}`)),
  };
}
