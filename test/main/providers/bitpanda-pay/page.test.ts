import { expect, test } from "vitest";
import { connectClient } from "../../../support/client.ts";
import { startScriptedServer } from "../../../support/scripted-server.ts";

// The values of the page's examples.
const ID = "6c568238-11f0-4120-9ca0-c5dac1640793";
const FIAT_ID = "d290f1ee-6c54-4b01-90e6-d701748f0851";
const RETURN_URL = "https://partner.domain.com";
const TOKEN = "SAMPLE.JWT.SHORTENED";
const COMPLETED = {
  id: ID,
  status: "completed",
  type: "withdrawal",
  fiat: { id: FIAT_ID, amount: "100.00" },
  credited_at: "2025-08-07T15:04:05Z",
  errors: [],
};
const EXPIRED = {
  ...COMPLETED,
  status: "failed",
  credited_at: null,
  errors: [{ code: "transaction.expired", title: "Transaction expired" }],
};
const PAYMENT = {
  kind: "payment",
  currency: "EUR",
  amount: "100",
  payerName: "John Doe",
  payerBirthDate: "1990-05-10",
};
const PERIOD = {
  since: "2023-10-18T23:35:24.000Z",
  until: "2024-10-18T23:35:24.000Z",
  account: null,
  priority: "person",
};
const LINK = "https://pay.example/1";

async function scripted(script = {}, settings = { returnUrl: RETURN_URL }) {
  const server = await startScriptedServer({
    token: { body: { expires_in: 600, access_token: TOKEN, refresh_token: TOKEN } },
    revoke: { body: "" },
    fiats: { body: { data: [{ id: FIAT_ID, symbol: "EUR" }] } },
    ...script,
  });
  const signIn = { clientId: "partner", clientSecret: "secret12345", baseUrl: server.origin };
  const { client } = connectClient({ provider: "bitpanda-pay", ...signIn, ...settings });
  return { server, client, create: async () => (await client.place(await client.prepare(PAYMENT))).report };
}

test("signing in, creating a payment and revoking are sent as the page shows", async () => {
  const { server, client, create } = await scripted({
    transactions: { status: 201, body: { data: { id: ID, status: "created", redirect_url: LINK } } },
  });
  expect(await create()).toMatchObject({
    providerOrderId: ID,
    status: "awaiting_deposit",
    deposit: { url: LINK },
  });
  expect(server.lastBody("transactions")).toEqual({
    amount: "100.00",
    fiat_id: FIAT_ID,
    full_name: "John Doe",
    date_of_birth: "1990-05-10",
    type: "withdrawal",
    partner_redirect_url: RETURN_URL,
  });
  expect(server.requests.at(-1)).toMatchObject({
    method: "POST",
    path: "/pay/v1/transactions",
    headers: { authorization: `Bearer ${TOKEN}` },
  });
  await client.revokeTokens();
  const credentials = { client_id: "partner", client_secret: "secret12345" };
  expect(server.lastBody("token")).toEqual({ grant_type: "client_credentials", ...credentials });
  expect(server.lastBody("revoke")).toEqual({ ...credentials, refresh_token: TOKEN });
});

test("the page's empty reply to a create leaves the outcome unknown, and its errors do not", async () => {
  const { server, create } = await scripted({ transactions: { status: 201, body: {} } });
  await expect(create()).rejects.toMatchObject({ code: "bad_reply", details: { mayHaveActed: true } });
  for (const status of [400, 403, 404, 422]) {
    server.script.transactions = { status, body: { errors: [{ code: "fiat", title: "Fiat not found" }] } };
    await expect(create()).rejects.toMatchObject({
      message: expect.stringContaining("Fiat not found"),
      details: { mayHaveActed: false },
    });
  }
});

test.each([
  [{ links: { pay: LINK }, partner_redirect_url: RETURN_URL }, LINK],
  [{ redirect_url: RETURN_URL }, null],
  [{ one: LINK, other: "https://pay.example/2" }, null],
  [{ redirect_url: "javascript:alert(1)" }, null],
])("the payer's link in %j is %s", async (fields, url) => {
  const { create } = await scripted({ transactions: { status: 201, body: { data: { id: ID, ...fields } } } });
  expect((await create()).deposit.url).toBe(url);
});

test.each([
  [COMPLETED, "completed", [{ label: "Credited", value: "2025-08-07 15:04:05 UTC" }]],
  [EXPIRED, "expired", [{ label: "Reason", value: "Transaction expired" }]],
  ...Object.entries({
    created: "awaiting_deposit",
    authorized: "deposit_seen",
    processing: "processing",
    failed: "failed",
    cancelled: "cancelled",
    frozen: null,
  }).map(([word, status]) => [{ ...EXPIRED, status: word, errors: [] }, status, []]),
])("payment %# is read as it stands", async (data, status, details) => {
  const { client } = await scripted({ [ID]: { body: { data } } });
  const money = { asset: "EUR", amount: "100" };
  expect(await client.read({ providerOrderId: ID }, "poll")).toMatchObject({
    status,
    providerStatus: data.status,
    details,
    send: money,
    receive: money,
  });
});

test("the currencies on offer are the provider's own", async () => {
  const { server, client } = await scripted();
  server.script.fiats = { body: { data: [{ id: ID, symbol: "chf" }] } };
  expect(await client.currencies()).toEqual(["CHF"]);
});

test("a list follows the last id to its end, and refuses one that loops", async () => {
  const next = "01989e23-2827-7f5f-b286-112d5be2cf65";
  const pages = { first: [COMPLETED], [ID]: [{ ...EXPIRED, id: next }], [next]: [] };
  const { server, client } = await scripted({
    transactions: ({ query }) => ({ body: { data: pages[query.cursor ?? "first"] } }),
  });
  expect((await client.list(PERIOD)).map(({ status }) => status)).toEqual(["completed", "expired"]);
  expect(server.received("transactions").at(-1).query).toEqual({
    cursor: next,
    page_size: "100",
    direction: "after",
    sort: "oldest",
    start_time: "2023-10-18T23:35:24+00:00",
    end_time: "2024-10-18T23:35:24+00:00",
  });
  pages[next] = [COMPLETED];
  await expect(client.list(PERIOD)).rejects.toThrow("has no end");
});

test("what is wrong with a payment is said at its field, before any request", async () => {
  const { server, client } = await scripted();
  for (const [field, values] of Object.entries({
    amount: ["9.99", "10000.01", "10.001", "", "-50"],
    currency: ["", "bitcoin"],
    payerName: ["", "John", "John 1", "John\u0000 Doe"],
    payerBirthDate: ["", "10.05.1990", "1990-02-30", "2990-05-10", "0199-05-10"],
  })) {
    for (const value of values)
      await expect(client.prepare({ ...PAYMENT, [field]: value }), value).rejects.toMatchObject({ field });
  }
  expect(server.requests).toEqual([]);
  await expect(client.prepare({ ...PAYMENT, currency: "JPY" })).rejects.toThrow("It takes: EUR");
  for (const amount of ["10", "10000"])
    expect((await client.prepare({ ...PAYMENT, amount })).send.amount).toBe(amount);
});

test("a missing return URL is asked for, and one that is not https is refused", async () => {
  const { client } = await scripted({}, {});
  await expect(client.prepare(PAYMENT)).rejects.toThrow("Enter its return URL");
  expect((await client.check()).at(-1)).toMatchObject({ name: "Return URL", outcome: "warning" });
  await expect(scripted({}, { returnUrl: "http://127.0.0.1/paid" })).rejects.toThrow(
    "must start with https://",
  );
});
