import { createHmac } from "node:crypto";
import { onTestFinished } from "vitest";
import {
  memoryStore,
  practiceRoster,
  startSimulators,
} from "../../../../src/main/practice/simulators/server.ts";
import { sign } from "../../../../src/main/practice/simulators/trustee/signing.ts";

export const STEP_MS = 1_000;
export const PAYOUT_ADDRESS = "TAzsQ9Gx8eqFNFSKbeXrbi45CuVPHzA8wr";

/** The practice roster on a clock that stands still, with bare callers for both protocols. */
export async function openDesk({ store = memoryStore(), spec = {}, socket = true } = {}) {
  let nowMs = Date.UTC(2026, 0, 5, 9);
  const clock = { nowMs: () => nowMs };
  const pace = { latencyMs: 0, paysItselfAfterMs: null, stepMs: STEP_MS };
  const roster = practiceRoster(pace).map((member) => ({ ...member, ...spec }));
  const simulators = await startSimulators({ store, clock, roster, random: () => 0.5 });
  onTestFinished(() => simulators.close());
  const input = (name) => simulators.connections().find((connection) => connection.name === name).input;
  const send = (url, init) => (socket ? fetch(url, init) : simulators.fetch(new Request(url, init)));

  function callFixedFloat(method, fields = {}, { headers, ...init } = {}) {
    const { baseUrl, apiKey, apiSecret } = input("FixedFloat");
    const body = JSON.stringify(fields);
    const signature = createHmac("sha256", apiSecret).update(body).digest("hex");
    return send(`${baseUrl}/api/v2/${method}`, {
      ...init,
      method: "POST",
      body,
      headers: {
        "content-type": "application/json",
        "x-api-key": apiKey,
        "x-api-sign": signature,
        ...headers,
      },
    });
  }

  function callTrustee(name, method, fields = {}, { timestamp = String(nowMs), keys, ...init } = {}) {
    const connection = { ...input(name), ...keys };
    const headers = {
      "trustee-public-key": connection.publicKey,
      "trustee-timestamp": timestamp,
      "trustee-signature": sign(fields, timestamp, connection),
    };
    const url = connection.urls[method];
    return method === "check" || method === "rates"
      ? send(`${url}?${new URLSearchParams(fields)}`, { ...init, headers })
      : send(url, { ...init, method: "POST", headers, body: JSON.stringify(fields) });
  }

  return {
    ...simulators,
    clock,
    input,
    callFixedFloat,
    callTrustee,
    fixedFloat: async (...call) => (await callFixedFloat(...call)).json(),
    trustee: async (...call) => (await callTrustee(...call)).json(),
    isSigned: (name, reply, fields) =>
      reply.headers.get("trustee-signature") ===
      sign(fields, reply.headers.get("trustee-timestamp"), input(name)),
    pass(durationMs) {
      nowMs += durationMs;
    },
  };
}

export const FIXEDFLOAT_ORDER = {
  type: "fixed",
  fromCcy: "BTC",
  toCcy: "USDTTRC",
  direction: "from",
  amount: 0.05,
  toAddress: PAYOUT_ADDRESS,
};

export const TRUSTEE_ESTIMATE = { from: "BTC", to: "USDTTRC20", fromAmount: 0.05 };
export const TRUSTEE_ORDER = { ...TRUSTEE_ESTIMATE, toAmount: 3100, toPaymentDetails: PAYOUT_ADDRESS };
