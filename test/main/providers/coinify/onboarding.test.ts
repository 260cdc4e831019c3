import { expect, test } from "vitest";
import { DAY_MS, MINUTE_MS } from "../../../../src/shared/time.ts";
import { approvedAtCoinify, coinifyCustomer, SAMPLE_IBAN } from "../../../support/coinify-customers.ts";
import { refusal } from "../../../support/refusal.ts";
import { rsaKeyPair } from "../../../support/rsa-key.ts";
import { coinifyDesk, SPEC } from "./desk.ts";

const SIGN_UP = "POST /signup/trader";
const RESET = "POST /users/reset-offline-token";
const REQUESTS = {
  person: [
    SIGN_UP,
    ...["address", "source-of-funds", "pep"].map((step) => `POST /traders/me/${step}`),
    "POST /kyc/identification-attempts",
    "POST /bank-accounts",
  ],
  company: [
    SIGN_UP,
    ...["corporate-details", "address", "source-of-funds", "shareholder-relation", "pep"].map(
      (step) => `POST /traders/me/${step}`,
    ),
    "POST /bank-accounts",
  ],
};
const KINDS = Object.keys(REQUESTS);
const changes = (heard) => heard.filter((line) => !line.startsWith("GET") && line !== "POST /auth");

test.each(KINDS)("a %s is sent in Coinify's order, and is approved soon after", async (kind) => {
  const { call, clock, heard } = await coinifyDesk();
  const customer = await coinifyCustomer(call, kind);
  expect(await customer.submit()).toMatchObject({
    submission: { state: "done" },
    standing: { state: "waiting_on_customer" },
  });
  expect(changes(heard)).toEqual(REQUESTS[kind]);
  clock.advance(SPEC.approvesAfterMs / 2);
  expect((await customer.ask("refresh")).standing.state).toBe("waiting_on_provider");
  clock.advance(SPEC.approvesAfterMs / 2);
  expect(await customer.ask("refresh")).toMatchObject({
    standing: { state: "approved", lists: [{ items: [{ title: SAMPLE_IBAN }] }] },
    plan: { steps: [] },
  });
});

test.each(
  KINDS.flatMap((kind) =>
    ["dropped_before", "dropped_after", "truncated_json"].map((fault) => [kind, fault]),
  ),
)("a %s who meets %s at each step in turn resumes with nothing made twice", async (kind, fault) => {
  const { call, clock, heard, hooks, inject, simulator } = await coinifyDesk();
  for (const [position, request] of REQUESTS[kind].entries()) {
    const customer = await coinifyCustomer(call, kind, { email: `sample${position}@example.com` });
    let untilFault = position;
    const arm = () => untilFault-- === 0 && inject("onboard", fault);
    hooks.onRequest = ({ role }) => role === "onboard" && arm();
    heard.length = 0;
    arm();
    const { submission } = await customer.submit();
    expect(submission.state, request).toBe("interrupted");
    expect(submission.steps[position].state).toBe("started");

    expect((await customer.ask("resume")).submission.state, request).toBe("done");
    expect(heard.filter((line) => line === request)).toHaveLength(fault === "dropped_before" ? 2 : 1);
    const count = position + 1;
    expect(simulator.holdings()).toEqual({
      traders: count,
      bankAccounts: count,
      attempts: kind === "person" ? count : 0,
    });
    clock.advance(MINUTE_MS);
    expect((await customer.ask("refresh")).standing.state).toBe("approved");
  }
});

test("a failed sign-in leaves the step behind it unsent, not in doubt", async () => {
  const { call, inject } = await coinifyDesk();
  const customer = await coinifyCustomer(call);
  inject("sign_in", "dropped_after");
  const { steps } = (await customer.submit()).submission;
  expect(steps.slice(0, 2).map(({ state }) => state)).toEqual(["done", "pending"]);
});

test("the checklist leads to each fact that is missing or that Coinify would refuse", async () => {
  const { call } = await coinifyDesk({ settings: { privateKeyPem: undefined } });
  const fields = {
    "address.country": "US",
    "address.region": "New York",
    "funds.lawful": "no",
    industry: "other",
    "bank.0.bic": "",
  };
  const { checklist, plan } = await (await coinifyCustomer(call, "company", fields)).ask("prepare");
  expect(checklist.map(({ ref }) => ref?.path)).toEqual([
    "otherIndustry",
    "bank.0.bic",
    "funds.lawful",
    "address.region",
    undefined,
  ]);
  expect(checklist.at(-1).message).toMatch(/no signing key/);
  expect(plan).toBeNull();
});

test.each([
  ["9999.99", "1"],
  ["10000", "2"],
  ["50000", "3"],
])("%s EUR a year goes in bucket %s", async (euros, bucket) => {
  const { call, traderAt } = await coinifyDesk();
  const { remoteId } = await (await coinifyCustomer(call, "person", { "funds.yearlyEuros": euros })).submit();
  expect(traderAt(remoteId).provided["source-of-funds"].annualTradeVolumeBucketId).toBe(bucket);
});

test("Coinify's objection lands on its field, and the corrected dossier goes on from there", async () => {
  const { call, simulator } = await coinifyDesk();
  const customer = await coinifyCustomer(call, "person", { "address.postalCode": "1010-1010-1010" });
  expect((await customer.submit()).submission).toMatchObject({
    state: "refused",
    findings: [{ ref: { path: "address.postalCode" } }],
  });
  await call("parties.patch", { id: customer.id, fields: { "address.postalCode": "1010" } });
  expect((await customer.submit()).submission.state).toBe("done");
  expect(simulator.holdings().traders).toBe(1);
});

test("a changed PEP status and bank account are sent, and a changed address is shown as unsendable", async () => {
  const { call, traderAt } = await coinifyDesk();
  const customer = await approvedAtCoinify(call);
  const iban = "AT611904300234573201";
  await call("parties.patch", {
    id: customer.id,
    fields: { pep: "relative", "address.city": "Graz", "bank.0.iban": iban, "bank.0.bic": "BKAUATWW" },
  });
  const { remoteId, plan } = await customer.submit();
  expect(traderAt(remoteId)).toMatchObject({
    provided: { pep: { pepState: "pep_relative" } },
    bankAccounts: [{ account: { number: iban } }],
  });
  expect(plan).toMatchObject({ steps: [], unsendable: [{ key: "address" }] });
});

test("a blurred document is explained, and a new identification gets a new link", async () => {
  const { call, clock } = await coinifyDesk();
  const customer = await coinifyCustomer(call, "person", { email: "anna+blurred@example.com" });
  const [first] = (await customer.submit()).standing.links;
  clock.advance(MINUTE_MS);
  const { standing } = await customer.ask("refresh");
  expect(standing).toMatchObject({ reasons: ["The picture of the document is blurred."], links: [] });
  const { facts } = await customer.act("show-identification", { itemId: standing.lists[0].items[0].id });
  expect(facts).toContainEqual({ label: "State", value: "Rejected" });
  const [second] = (await customer.act("identify")).links;
  expect(second.url).not.toBe(first.url);
  clock.advance(MINUTE_MS);
  expect((await customer.ask("refresh")).standing).toMatchObject({ state: "approved", reasons: [] });
});

/** A trader made by one desk, and the same person at another desk. */
async function elsewhere() {
  const first = await coinifyDesk();
  const { remoteId } = await (await coinifyCustomer(first.call)).submit();
  const second = await coinifyDesk({ clock: first.clock, settings: first.input });
  first.heard.length = 0;
  return { ...first, remoteId, call: second.call, customer: await coinifyCustomer(second.call) };
}

test("a linked trader is not signed up, and is not sent again what it holds", async () => {
  const { call, customer, heard, remoteId, traderAt } = await elsewhere();
  const input = { offlineToken: traderAt(remoteId).offlineToken };
  await expect(customer.ask("link", { input: { offlineToken: "mistyped" } })).rejects.toThrow(
    refusal("unauthorized"),
  );
  await expect((await coinifyCustomer(call, "company")).ask("link", { input })).rejects.toThrow(
    refusal("invalid_input", /is a company/),
  );
  expect(await customer.ask("link", { input })).toMatchObject({ remoteId, linked: true });
  expect((await customer.submit()).submission.state).toBe("done");
  expect(changes(heard)).toEqual(["POST /traders/me/pep"]);
});

test("an e-mail address that is taken stops the sign-up, until a person takes that trader over", async () => {
  const { customer, remoteId, simulator } = await elsewhere();
  expect((await customer.submit()).submission).toMatchObject({
    state: "refused",
    findings: [{ ref: { path: "email" } }],
  });
  await customer.act("take-over");
  expect(await customer.submit()).toMatchObject({ remoteId, submission: { state: "done" } });
  expect(simulator.holdings()).toEqual({ traders: 1, attempts: 1, bankAccounts: 1 });
});

test("one trader is never taken over for a second customer, and keeps its token", async () => {
  const { call, heard } = await coinifyDesk();
  await (await coinifyCustomer(call)).submit();
  const twin = await coinifyCustomer(call, "person", { email: "Anna.Sample@example.com" });
  await expect(twin.act("take-over")).rejects.toThrow(refusal("already_exists", /belongs to Anna Sample/));
  expect((await twin.ask("prepare")).remoteId).toBeNull();
  expect(heard).not.toContain(RESET);
});

test("a lost sign-up never finds the trader of another customer with the same e-mail address", async () => {
  const { call, inject, heard } = await coinifyDesk();
  await (await coinifyCustomer(call)).submit();
  const twin = await coinifyCustomer(call);
  inject("onboard", "dropped_before");
  await twin.submit();
  expect(await twin.ask("resume")).toMatchObject({
    remoteId: null,
    submission: { state: "refused", problem: refusal("already_exists", /belongs to Anna Sample/) },
  });
  expect(heard).not.toContain(RESET);
});

test("a twin's lost sign-up can be stopped", async () => {
  const { call, inject, heard } = await coinifyDesk();
  await (await coinifyCustomer(call)).submit();
  const twin = await coinifyCustomer(call);
  inject("onboard", "dropped_before");
  await twin.submit();
  expect((await twin.ask("stop")).submission.state).toBe("stopped");
  expect(heard).not.toContain(RESET);
});

test("removing a connection forgets its customers' tokens, and a reset brings one back", async () => {
  const { call, input } = await coinifyDesk();
  const customer = await coinifyCustomer(call);
  await customer.submit();
  await call("connections.remove", { name: "Coinify" });
  await call("connections.add", { name: "Coinify", input });
  await expect(customer.act("show-address")).rejects.toThrow(/token for Coinify is not on this computer/);
  await customer.act("reset-token");
  expect((await customer.act("show-address")).facts).not.toEqual([]);
});

test("a key that Coinify does not know pauses the sign-up and says so", async () => {
  const { call, simulator } = await coinifyDesk({ settings: { privateKeyPem: rsaKeyPair().privateKey } });
  const { submission } = await (await coinifyCustomer(call)).submit();
  expect(submission).toMatchObject({ state: "interrupted", problem: refusal("unauthorized", /public half/) });
  expect(simulator.holdings().traders).toBe(0);
});

test("every action works, sessions renew themselves, and no token is logged or shown", async () => {
  const { call, clock, events, heard, hooks, traderAt } = await coinifyDesk();
  const customer = await coinifyCustomer(call, "company");
  const { remoteId, actions, standing } = await customer.submit();
  const tokens = new Set();
  const noteTokens = () => {
    const { offlineToken, sessions } = traderAt(remoteId);
    for (const token of [offlineToken, ...sessions.flatMap(({ access, refresh }) => [access, refresh])])
      tokens.add(token);
  };
  const grants = [];
  hooks.onRequest = ({ url, body }) => {
    noteTokens();
    if (url.endsWith("/auth")) grants.push(JSON.parse(body).grant_type);
  };
  for (const waitMs of [30 * MINUTE_MS, 2 * DAY_MS]) {
    clock.advance(waitMs);
    await customer.ask("refresh");
  }
  expect(grants).toEqual(["refresh_token", "refresh_token", "offline_token"]);

  heard.length = 0;
  const shown = [await customer.act("show-bank-account", { itemId: standing.lists[0].items[0].id })];
  for (const { id } of actions) shown.push(await customer.act(id));
  expect(changes(heard)).toEqual([
    "POST /traders/me/resend-kyb-upload-email",
    "POST /traders/me/resend-proof-of-source-of-funds-email",
    "POST /traders/me/resend-enhanced-due-diligence-email",
    "POST /auth/revoke",
    "POST /users/reset-offline-token",
  ]);
  shown.push(await customer.ask("refresh"), await call("connections.requests", { name: "Coinify" }), events);
  shown.push(await call("customers.timeline", { id: customer.id }));
  expect(tokens.size).toBeGreaterThan(8);
  expect([...tokens, "eyJhbGci"].filter((token) => JSON.stringify(shown).includes(token))).toEqual([]);
});
