import { expect, onTestFinished, test } from "vitest";
import {
  memoryStore,
  practiceRoster,
  startSimulators,
} from "../../../src/main/practice/simulators/server.ts";
import { findProvider, PROVIDERS } from "../../../src/main/providers/registry.ts";
import { MINUTE_MS } from "../../../src/shared/time.ts";
import { connectClient, placeOffer } from "../../support/client.ts";
import { manualClock } from "../../support/clock.ts";
import { PAYOUT_ADDRESS } from "../../support/fixedfloat-page.ts";
import { rsaKeyPair } from "../../support/rsa-key.ts";
import { newSigner } from "../signals/senders.ts";

const url = "https://exchanger.example/api";
const LEAST = {
  bitpanda: { clientId: "partner", clientSecret: "secret", baseUrl: url },
  coinify: { partnerId: 1234, baseUrl: url },
  "bitpanda-pay": { clientId: "partner", clientSecret: "secret", baseUrl: url },
  fixedfloat: { apiKey: "key", apiSecret: "secret" },
  trustee: {
    publicKey: "key",
    secret: "secret",
    urls: { rates: url, estimate: url, create: url, check: url },
  },
};
const EXTRAS = {
  bitpanda: { webhookPublicKey: newSigner().pem },
  "bitpanda-pay": { returnUrl: url, webhookPublicKey: newSigner().pem },
  coinify: { privateKeyPem: rsaKeyPair().privateKey, sharedSecret: "secret", returnUrl: url },
  fixedfloat: { refcode: "desk", afftax: 0.5, affbase: "0,4 %" },
  trustee: {
    urls: { ...LEAST.trustee.urls, cancel: url, restore: url },
    extraFromFee: 0.005,
    extraToFee: "0,0020",
    redirectUrl: url,
  },
};

function leaves(value, path = []) {
  if (typeof value !== "object") return [[path.join("."), typeof value]];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, [...path, key]));
}

test.each(PROVIDERS)(
  "every setting of $id is text that its form describes, and reads back as saved",
  ({ id, settings, fields }) => {
    const saved = settings.parse({ ...LEAST[id], ...EXTRAS[id] });
    expect(leaves(saved).sort()).toEqual(fields.map(({ path }) => [path, "string"]).sort());
    expect(settings.parse(saved)).toEqual(saved);
  },
);

test("what is left out or blank gets its default", () => {
  expect(findProvider("fixedfloat").settings.parse({ ...LEAST.fixedfloat, afftax: " " }).baseUrl).toBe(
    "https://ff.io",
  );
  expect(findProvider("trustee").settings.parse({ ...LEAST.trustee, signing: "" }).signing).toBe("current");
});

test.each([
  ["fixedfloat", { apikey: "typo" }, /apikey/],
  ["fixedfloat", { apiSecret: " " }, /Enter the API secret/],
  ["fixedfloat", { apiKey: "two\nlines" }, /line break/],
  ["fixedfloat", { baseUrl: "http://exchanger.example" }, /https/],
  ["fixedfloat", { afftax: "0.5" }, /affiliate code/],
  ["fixedfloat", { refcode: "desk", afftax: "50" }, /at most 10 %/],
  ["fixedfloat", { refcode: "desk", afftax: "half" }, /percentage/],
  ["trustee", { extraFromFee: 0.5 }, /0.005 is 0.5 %/],
  ["trustee", { extraToFee: "0.05%" }, /fraction/],
  ["trustee", { signing: "new" }, /"current" or "legacy"/],
  ["trustee", { urls: { ...LEAST.trustee.urls, check: undefined } }, /Enter the check URL/],
])("%s refuses the settings %j", (id, changes, words) => {
  expect(findProvider(id).settings.safeParse({ ...LEAST[id], ...changes }).error.issues[0].message).toMatch(
    words,
  );
});

test.each(
  practiceRoster({ latencyMs: 0 }).filter(({ provider }) => ["fixedfloat", "trustee"].includes(provider)),
)("an order at the simulator $name goes from check and quote to completion", async (spec) => {
  const clock = manualClock();
  const simulators = await startSimulators({ store: memoryStore(), clock, roster: [spec] });
  onTestFinished(simulators.close);
  const { client } = connectClient(simulators.connections()[0].input, clock);
  const steps = await client.check();
  expect(steps.slice(-2)).toMatchObject([
    { name: "Keys and signature", outcome: "passed" },
    { name: "Clock", outcome: "passed" },
  ]);

  const offer = await client.quote({
    from: "BTC",
    to: "USDT:TRX",
    side: "send",
    amount: "0.05",
    rate: "floating",
  });
  const { token, report } = await placeOffer(client, offer, PAYOUT_ADDRESS);
  expect(report).toMatchObject({
    status: "awaiting_deposit",
    send: offer.send,
    deposit: { address: expect.any(String) },
  });
  clock.advance(5 * MINUTE_MS);
  expect(await client.read({ providerOrderId: report.providerOrderId, token }, "poll")).toMatchObject({
    status: "completed",
    receive: { asset: "USDT:TRX" },
    payout: { address: PAYOUT_ADDRESS },
    transactions: { payout: { hash: expect.any(String) } },
  });
});
