import { onTestFinished } from "vitest";
import {
  memoryStore,
  practiceRoster,
  startSimulators,
} from "../../../../src/main/practice/simulators/server.ts";
import { answerOpenQuestions } from "../../../support/bitpanda-dossiers.ts";
import { manualClock } from "../../../support/clock.ts";
import { deskOn } from "../../../support/desk.ts";
import { scratchFolder } from "../../../support/scratch.ts";

/** Long enough that the rate limit is never met. */
const REQUEST_MS = 50;

export async function startBitpanda(clock, onRequest = undefined) {
  const roster = practiceRoster({ latencyMs: 0 }).filter(({ provider }) => provider === "bitpanda");
  const simulators = await startSimulators({ store: memoryStore(), clock, roster, onRequest });
  onTestFinished(simulators.close);
  return simulators;
}

/** A desk connected to the simulator alone. `line.carry` stands between them, and may be replaced. */
export async function bitpandaDesk() {
  const clock = manualClock();
  const heard = [];
  const simulators = await startBitpanda(clock, (request) => heard.push(request));
  const line = { carry: (_request, deliver) => deliver() };
  function fetch(request) {
    clock.advance(REQUEST_MS);
    return line.carry(request.clone(), () => simulators.fetch(request));
  }
  const { call } = deskOn(scratchFolder(), { clock, fetch });
  await call("workspace.create", { kind: "live" });
  await call("connections.add", simulators.connections()[0]);
  const ask = (name, customerId, input = {}) =>
    call(`onboarding.${name}`, { customerId, connection: "Bitpanda", ...input });
  return {
    call,
    ask,
    clock,
    line,
    heard,
    simulators,
    held: () => simulators.get("Bitpanda").holdings(),
    sent: (method, path) =>
      heard
        .filter((each) => each.method === method && path.test(each.url))
        .map(({ body }) => JSON.parse(body)),
    async submit(id) {
      const { plan, checklist } = await answerOpenQuestions(call, id);
      if (!plan) throw new Error(`The checklist is not empty: ${JSON.stringify(checklist)}`);
      return ask("submit", id, { fingerprint: plan.fingerprint });
    },
  };
}
