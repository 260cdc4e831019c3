import { createSign } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import {
  memoryStore,
  practiceRoster,
  startSimulators,
} from "../../../../src/main/practice/simulators/server.ts";
import { MINUTE_MS } from "../../../../src/shared/time.ts";
import { manualClock } from "../../../support/clock.ts";
import { ADDRESS } from "../../../support/coinify-page.ts";

const email = "trader@example.com";

async function coinifyOn(store, clock) {
  const roster = practiceRoster({ latencyMs: 0 }).filter(({ provider }) => provider === "coinify");
  const simulators = await startSimulators({ store, clock, roster });
  onTestFinished(simulators.close);
  const { baseUrl, partnerId, privateKeyPem } = simulators.connections()[0].input;
  async function post(path, body, token) {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const reply = await fetch(baseUrl + path, { method: "POST", headers, body: JSON.stringify(body) });
    return { status: reply.status, ...(await reply.json()) };
  }
  function signUp(claims) {
    const signed = [{ alg: "RS256", typ: "JWT" }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
      .join(".");
    const trustedEmailValidationToken = `${signed}.${createSign("RSA-SHA256").update(signed).sign(privateKeyPem, "base64url")}`;
    const profile = { address: { country: "DK" } };
    return post("/signup/trader", {
      email,
      partnerId,
      profile,
      trustedEmailValidationToken,
      generateOfflineToken: true,
    });
  }
  return { post, signUp };
}

test("the simulator enforces the sign-up token, the order of steps and a token's life, across a restart", async () => {
  const [store, clock] = [memoryStore(), manualClock()];
  const { signUp } = await coinifyOn(store, clock);
  expect((await signUp({ email: "other@example.com" })).status).toBe(401);
  expect((await signUp({ email, exp: 1467331200 })).status).toBe(401);
  const { offlineToken } = await signUp({ email });

  const { post } = await coinifyOn(store, clock);
  const { access_token } = await post("/auth", { grant_type: "offline_token", offline_token: offlineToken });
  const provide = (step, body) => post(`/traders/me/${step}`, body, access_token);
  expect((await provide("pep", { pepState: "pep" })).error_description).toBe("Provide address first");
  expect((await provide("address", { city: "City" })).error_description).toMatch(/street/);
  expect((await provide("address", ADDRESS)).status).toBe(201);
  expect(await provide("address", ADDRESS)).toMatchObject({ status: 400, error: "already_provided" });
  expect((await post("/traders/me/address", ADDRESS)).status).toBe(401);
  clock.advance(20 * MINUTE_MS);
  expect((await provide("address", ADDRESS)).status).toBe(403);
});
