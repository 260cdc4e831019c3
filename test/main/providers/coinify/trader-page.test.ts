import { verify } from "node:crypto";
import { expect, test } from "vitest";
import { failureOf } from "../../../support/client.ts";
import {
  ADDRESS,
  ATTEMPT,
  atCoinifyPage,
  BUCKETS,
  NEW_ATTEMPT,
  RETURN_URL,
  TRADER,
} from "../../../support/coinify-page.ts";
import { refusal } from "../../../support/refusal.ts";
import { rsaKeyPair } from "../../../support/rsa-key.ts";

const { privateKey, publicKey } = rsaKeyPair();
const CREATED = { status: 201, body: {} };
const COMPANY = {
  ...TRADER,
  accountType: "corporate",
  identificationState: "N/A",
  corporateDetailsState: "approved",
  shareholderRelationState: "related",
};

async function stepAt(key, script, kind = "person", facts = {}) {
  const page = await atCoinifyPage(script, { privateKeyPem: privateKey, returnUrl: RETURN_URL });
  const { onboarding } = page.client;
  const account = { ...page.account, remoteId: key === "sign-up" ? null : "754035", refuseAnothers() {} };
  const planned = onboarding
    .plan({ ...page.applicant(kind, facts), account })
    .find((step) => step.key === key);
  const step = JSON.parse(JSON.stringify({ ...planned, change: "create" }));
  return {
    ...page,
    run: () => onboarding.run(step, { account }),
    look: () => onboarding.look(step, { account }),
  };
}

async function standingOf(trader, attempt) {
  const { client, account } = await atCoinifyPage({
    me: { body: trader },
    "identification-attempts": { body: [attempt] },
  });
  return client.onboarding.read(account, "person");
}

test("a sign-up is the page's request, with an RS256 token for the customer's address", async () => {
  const facts = { email: TRADER.email, "address.country": "US", "address.region": "il" };
  const reply = { status: 201, body: { trader: { id: 754035 }, offlineToken: "new-token" } };
  const { run, server, account } = await stepAt("sign-up", { trader: reply }, "company", facts);
  expect(await run()).toEqual({ remoteId: "754035" });
  expect(await account.secret.get()).toBe("new-token");
  const { trustedEmailValidationToken, ...body } = server.lastBody("trader");
  expect(body).toEqual({
    email: TRADER.email,
    partnerId: "sample-partner",
    accountType: "corporate",
    profile: { address: { country: "US", state: "IL" } },
    generateOfflineToken: true,
  });
  const [header, payload, signature] = trustedEmailValidationToken.split(".");
  expect([header, payload].map((part) => JSON.parse(Buffer.from(part, "base64url")))).toEqual([
    { alg: "RS256", typ: "JWT" },
    { email: TRADER.email },
  ]);
  expect(
    verify("RSA-SHA256", Buffer.from(`${header}.${payload}`), publicKey, Buffer.from(signature, "base64url")),
  ).toBe(true);
});

test("a lost sign-up whose token cannot be reset is left to a person", async () => {
  const { look } = await stepAt("sign-up", {
    "reset-offline-token": { status: 401, body: { error: "invalid_token" } },
  });
  expect((await look()).outcome).toBe("cannot_tell");
});

test.each([
  [
    "address",
    "person",
    { "address.street": "Best street 1", "address.city": "City", "address.postalCode": "1000" },
    ADDRESS,
  ],
  [
    "corporate-details",
    "company",
    {
      legalName: "Some corporation name",
      website: "www.somecorporation.com",
      description: "some corporation description",
    },
    {
      name: "Some corporation name",
      industry: "wholesale_and_retail_trade",
      website: "www.somecorporation.com",
      description: "some corporation description",
    },
  ],
  [
    "source-of-funds",
    "person",
    { "funds.source": "mining", "funds.yearlyEuros": "500" },
    { originOfFunds: "crypto-mining", annualTradeVolumeBucketId: 1, areFundsFromLegalActivities: true },
  ],
  ["shareholder-relation", "company", {}, { shareholderRelationState: "not_related" }],
  ["pep", "person", { pep: "exposed" }, { pepState: "pep" }],
  ["pep", "company", { pep: "relative" }, { pepState: "pep" }],
])("the %s of a %s is sent as the page shows", async (key, kind, facts, body) => {
  const { run, server } = await stepAt(
    key,
    { [key]: CREATED, "annual-trade-volume-buckets": { body: BUCKETS } },
    kind,
    facts,
  );
  await run();
  expect(server.received(key)).toMatchObject([
    { method: "POST", path: `/traders/me/${key}`, headers: { authorization: "Bearer access-1" } },
  ]);
  expect(server.lastBody(key)).toEqual(body);
});

test('"already provided" counts as done only if the trader shows it', async () => {
  const { run, server } = await stepAt("address", {
    address: { status: 400, body: { error: "already_provided" } },
    me: { body: TRADER },
  });
  expect(await run()).toEqual({});
  server.script.me = { body: { ...TRADER, addressState: "pending" } };
  expect(await failureOf(run())).toMatchObject({
    code: "provider_refused",
    findings: [{ ref: { path: "address.street" } }],
  });
});

test("identifications and the address are asked for and read as the page shows", async () => {
  const { run, server, client, account, applicant } = await stepAt("identification", {
    "identification-attempts": { status: 201, body: NEW_ATTEMPT },
    [ATTEMPT.id]: { body: ATTEMPT },
    address: { body: { ...ADDRESS, country: "US", state: "NY" } },
  });
  const act = (actionId, itemId = null) =>
    client.onboarding.act({ actionId, itemId, input: {} }, applicant("person"), account);
  const values = ({ facts }) => facts.map(({ value }) => value);
  await run();
  expect(server.lastBody("identification-attempts")).toEqual({ returnUrl: RETURN_URL });
  expect((await act("identify")).links).toMatchObject([{ url: ATTEMPT.redirectUrl }]);
  await act("sandbox-approve");
  expect(server.lastBody("identification-attempts")).toEqual({ returnUrl: RETURN_URL, state: "approved" });
  expect(values(await act("show-identification", ATTEMPT.id))).toEqual([
    "Approved",
    "2019-11-26 07:45 UTC",
    "2019-11-26 07:49 UTC",
    "2028-03-04 00:00 UTC",
  ]);
  expect(values(await act("show-address"))).toEqual(["Best street 1", "1000", "City", "NY", "US"]);
});

test.each([
  ["the page's trader", "approved", TRADER],
  ["a missing address", "incomplete", { ...TRADER, addressState: "pending" }],
  ["questionaire_sent", "waiting_on_customer", { ...TRADER, proofOfSourceOfFundsState: "questionaire_sent" }],
  [
    "questionnaire_sent",
    "waiting_on_customer",
    { ...TRADER, enhancedDueDiligenceState: "questionnaire_sent" },
  ],
  ["an unconfirmed e-mail address", "waiting_on_customer", { ...TRADER, isEmailVerified: false }],
  ["a rejected proof", "rejected", { ...TRADER, enhancedProofOfSourceOfFundsState: "rejected" }],
  ["a new word", "waiting_on_provider", { ...TRADER, sourceOfFundsState: "escalated" }],
  ["a company asked for documents", "waiting_on_customer", { ...COMPANY, kybState: "documents_requested" }],
  ["a company under review", "waiting_on_provider", { ...COMPANY, kybState: "pending" }],
  ["a reviewed company", "approved", { ...COMPANY, kybState: "approved" }],
])("%s stands as %s", async (_name, state, trader) => {
  expect((await standingOf(trader, ATTEMPT)).state).toBe(state);
});

test.each([
  ["MANUAL_REVIEW", "waiting_on_provider", /one to three days/],
  ["DENIED_YOUNGER_THAN_18_YEARS", "rejected", /under 18/],
  ["ERROR_NOT_READABLE_ID.NOT_READABLE_DOCUMENT.HIDDEN_PART_DOCUMENT", "waiting_on_customer", /covered/],
  ["NO_ID_UPLOADED", "waiting_on_customer", /No identity document/],
  ["SOMETHING.NEW", "rejected", /"SOMETHING.NEW"/],
])("the rejection %s stands as %s, with its reason in words", async (rejectReason, state, words) => {
  const standing = await standingOf(
    { ...TRADER, identificationState: "pending" },
    { ...ATTEMPT, state: "rejected", rejectReason },
  );
  expect(standing).toMatchObject({ state, reasons: [expect.stringMatching(words)] });
});

test.each([401, 403])(
  "calls that all get a %i share one renewal, and are each sent once more",
  async (status) => {
    const refused = { status, body: { error: "invalid_token" } };
    const me = ({ headers }) => (headers.authorization === "Bearer access-2" ? { body: TRADER } : refused);
    const { client, account, server } = await atCoinifyPage({ me });
    const read = () => client.onboarding.read(account, "person");
    await Promise.all([read(), read(), read()]);
    expect(server.received("auth").map(({ text }) => JSON.parse(text))).toEqual([
      { grant_type: "offline_token", offline_token: "sample-offline-token" },
      { grant_type: "refresh_token", refresh_token: "refresh-1" },
    ]);
    server.script.me = refused;
    await expect(read()).rejects.toThrow(refusal("provider_refused"));
    expect(server.received("me")).toHaveLength(8);
  },
);

test("the live service is never offered the sandbox's approval or payments", async () => {
  // Nothing here sends a request.
  const { client, account, applicant } = await atCoinifyPage({}, { baseUrl: "https://coinify.invalid" });
  const offered = client.onboarding.actions(applicant("person"), account).map(({ id }) => id);
  expect([offered.includes("identify"), offered.includes("sandbox-approve")]).toEqual([true, false]);
  await expect(client.act({ providerOrderId: "1", account: null }, { action: "complete" })).rejects.toThrow(
    refusal("not_allowed"),
  );
});
