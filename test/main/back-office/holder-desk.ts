import { onTestFinished } from "vitest";
import { SAMPLE_USER_IDS } from "../../../src/main/practice/simulators/bitpanda/spec.ts";
import {
  memoryStore,
  practiceRoster,
  startSimulators,
} from "../../../src/main/practice/simulators/server.ts";
import { systemClock } from "../../../src/shared/time.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startScriptedServer } from "../../support/scripted-server.ts";
import { tradingDesk } from "../providers/bitpanda/trading-desk.ts";

/** The trading desk, with calls about its customer's account. `read` gives a panel's value, and lets no time pass. */
export async function holderDesk() {
  const trading = await tradingDesk({ requestsPerSecond: 1_000 });
  const at = { connection: "Bitpanda", customerId: trading.customerId };
  async function read(name, input = {}) {
    const { read, problem } = await trading.desk.call(name, { ...at, ...input });
    if (problem) throw new Error(problem.message);
    return read.value;
  }
  return { ...trading, at, read, act: (name, input) => trading.call(name, { ...at, ...input }) };
}

/** A linked customer at a Bitpanda that answers by a script. Signing in and linking are the simulator's. */
export async function scriptedAccount() {
  const roster = practiceRoster({ latencyMs: 0 }).filter(({ name }) => name === "Bitpanda");
  const simulators = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
  onTestFinished(() => simulators.close());
  async function simulated({ path, method, headers, text }) {
    const request = new Request(`${simulators.origin}/Bitpanda${path}`, {
      method,
      headers,
      body: text || undefined,
    });
    const reply = await simulators.fetch(request);
    return { status: reply.status, body: await reply.text() };
  }
  const scripted = {
    fiats: { body: { data: [{ id: "euro", symbol: "EUR" }] } },
    assets: { body: { data: [{ id: "bitcoin", symbol: "BTC", group: "coin" }] } },
  };
  const server = await startScriptedServer(
    new Proxy(scripted, { has: () => true, get: (known, name) => known[name] ?? simulated }),
  );
  const { call } = deskOn(scratchFolder());
  await call("workspace.create", { kind: "live" });
  await call("connections.add", {
    name: "Bitpanda",
    input: { ...simulators.connections()[0].input, baseUrl: server.origin },
  });
  const { id: customerId } = await call("customers.create", { kind: "person", name: "Sample Holder" });
  const at = { connection: "Bitpanda", customerId };
  await call("onboarding.link", { ...at, input: { userId: SAMPLE_USER_IDS[0] } });
  return { ...server, call: (name, input = {}) => call(name, { ...at, ...input }) };
}
