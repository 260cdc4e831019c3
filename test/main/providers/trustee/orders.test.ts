import { expect, test } from "vitest";
import { connectClient, failureOf } from "../../../support/client.ts";
import { refusal } from "../../../support/refusal.ts";
import {
  CREATE_REQUEST,
  CREATED,
  DEPOSIT_ADDRESS,
  ESTIMATE,
  feed,
  ORDER_ID,
  PAYOUT_ADDRESS,
  signed,
} from "../../../support/trustee-page.ts";
import { HANDLE, openDesk, SOME_BITCOIN } from "./desk.ts";

const PAGE_REPORT = {
  providerOrderId: ORDER_ID,
  status: "awaiting_deposit",
  providerStatus: "WAITING",
  createdAt: null,
  rate: null,
  send: { asset: "BTC", amount: "0.001" },
  receive: { asset: "ETH", amount: "0.013048" },
  fees: [
    { kind: "provider", label: "Exchanger's payout fee", asset: "ETH", amount: "0.0036" },
    { kind: "desk", label: "Desk's fee", asset: "BTC", amount: "0.000002" },
  ],
  deposit: { address: DEPOSIT_ADDRESS, memo: null, url: null, deadline: null, requiredConfirmations: null },
  payout: { address: PAYOUT_ADDRESS, memo: null },
  refund: { address: null, memo: null },
  transactions: { deposit: null, payout: null, refund: null },
  email: null,
  actions: ["cancel"],
  concerns: [],
  reply: expect.stringContaining(ORDER_ID),
};

test("an order is created as the page prints it, and the amount that came back counts", async () => {
  const estimate = signed({ ...ESTIMATE, toAmount: 0.013018 });
  const { client, server } = await openDesk({ estimate }, { extraFromFee: "0.002" });
  const { ticket } = await client.quote(SOME_BITCOIN);
  const payout = { address: PAYOUT_ADDRESS, memo: null };
  const placed = await client.place({ orderId: "4MkQ4RTk", ticket, payout, refundAddress: null });
  expect(server.lastBody("create")).toEqual(CREATE_REQUEST);
  expect(placed).toEqual({ token: null, report: PAGE_REPORT });
});

test("an order is checked, cancelled and restored as the page prints it", async () => {
  const { client, server } = await openDesk();
  expect(await client.read(HANDLE, "poll")).toEqual(PAGE_REPORT);
  expect(await client.act(HANDLE, { action: "cancel" })).toBeNull();
  expect(await client.act(HANDLE, { action: "restore" })).toEqual(PAGE_REPORT);
  expect(server.requests).toMatchObject([
    { method: "GET", name: "check", query: { id: ORDER_ID }, text: "" },
    { method: "POST", name: "cancel", text: `{"id":"${ORDER_ID}"}` },
    { method: "POST", name: "restore", text: `{"id":"${ORDER_ID}"}` },
  ]);
});

test("the memo, the refund address and the return URL go with a create", async () => {
  const { server, place } = await openDesk({}, { redirectUrl: "https://desk.example/paid" });
  await place({ memo: "007", refundAddress: DEPOSIT_ADDRESS });
  expect(server.lastBody("create")).toMatchObject({
    toMemo: "007",
    fromPaymentDetails: DEPOSIT_ADDRESS,
    redirectUrl: "https://desk.example/paid",
  });
});

test("a created order may lack its status and its deposit address", async () => {
  const { place } = await openDesk({
    create: signed({ ...CREATED, status: undefined, payCryptoAddress: undefined }),
  });
  expect((await place()).report).toMatchObject({ status: "awaiting_deposit", deposit: { address: null } });
});

const tampered = (changes) => (request) => ({
  ...signed(CREATED)(request),
  body: { ...CREATED, ...changes },
});

test.each([
  ["no signature", { body: CREATED }, /no signature/, ORDER_ID],
  ["a changed deposit address", tampered({ payCryptoAddress: "1Other" }), /wrong signature/, ORDER_ID],
  [
    "the payout address in another case",
    tampered({ toPaymentDetails: PAYOUT_ADDRESS.toLowerCase() }),
    /letter for letter/,
    ORDER_ID,
  ],
  ["no payout address", signed({ ...CREATED, toPaymentDetails: "" }), /letter for letter/, ORDER_ID],
  ["another pair", signed({ ...CREATED, to: "LTC" }), /pair/, ORDER_ID],
  ["no id", signed({ ...CREATED, id: "" }), /no order id/, null],
  ["cut JSON", { body: JSON.stringify(CREATED).slice(0, 80) }, /cannot read/, ORDER_ID],
  ["a web page with 400", { status: 400, body: "<html></html>" }, /web page/, null],
  ["an error under 200", signed({ errorCode: "PROVIDER_ERROR", message: "No" }), /no order id/, null],
  ["an error that carries an order", { status: 400, body: { id: 42, message: "No" } }, /cannot read/, "42"],
  ["a gateway's time-out", { status: 408, body: { message: "Timed out" } }, /408/, null],
])("a create answered with %s has an unknown outcome", async (_, create, words, providerOrderId) => {
  const { place, server } = await openDesk({ create });
  const error = await failureOf(place());
  expect(error).toEqual(refusal("bad_reply", words));
  expect(error.details).toMatchObject({
    mayHaveActed: true,
    reply: expect.any(String),
    salvaged: { providerOrderId },
  });
  expect(server.received("create")).toHaveLength(1);
});

test.each([
  ["EXPIRED_RATE", "quote_expired"],
  ["PROVIDER_ERROR", "provider_refused"],
])("a create refused with %s placed nothing", async (errorCode, code) => {
  const { place } = await openDesk({ create: { status: 400, body: { errorCode, message: "No" } } });
  expect(await failureOf(place())).toMatchObject({ code, details: { mayHaveActed: false } });
});

test.each([
  ["RECEIVED", "deposit_seen", []],
  ["EXCHANGING", "exchanging", []],
  ["SENDING", "sending", []],
  ["COMPLETED", "completed", []],
  ["REFUNDED", "refunded", []],
  ["EXPIRED", "expired", ["restore"]],
  ["CANCELED", "cancelled", []],
  ["FAILED", "failed", []],
  ["HOLDED", "on_hold", []],
  ["Paused", null, []],
])("%s is %s", async (word, status, actions) => {
  const { readWith } = await openDesk();
  expect(await readWith({ status: word })).toMatchObject({ status, providerStatus: word, actions });
});

test("a partly paid order reports what went out, and leaves what is owed alone", async () => {
  const { readWith } = await openDesk();
  expect(await readWith({ status: "NOT_ENTIRE_WITHDRAW", toAmount: 0.005, fromTxHash: "in" })).toMatchObject({
    status: "partly_paid",
    receive: { amount: null },
    transactions: { deposit: { hash: "in" }, payout: { hash: null, amount: "0.005" } },
  });
});

test("blanks are read as unknown, but a missing status or id is a bad reply", async () => {
  const { readWith } = await openDesk();
  expect(
    await readWith({
      payCryptoAddress: "",
      toPaymentDetails: "",
      from: "",
      fromAmount: "",
      toAmount: 0,
      extra: [1],
    }),
  ).toMatchObject({
    send: { asset: null, amount: null },
    receive: { amount: null },
    deposit: { address: null },
    payout: { address: null },
  });
  await expect(readWith({ status: null })).rejects.toThrow(refusal("bad_reply", /no status/));
  await expect(readWith({ id: null })).rejects.toThrow(refusal("bad_reply", /no id/));
});

test("the bank's fee on a card payment is shown", async () => {
  const { readWith } = await openDesk();
  const { fees } = await readWith({
    from: "CARDUAH",
    fromNetwork: null,
    fromAmount: 500,
    fromAmountReceived: 485,
  });
  expect(fees[0]).toEqual({ kind: "provider", label: "Bank fee", asset: "CARDUAH", amount: "15" });
});

test.each([
  ["https://pay.example/1", true],
  ["http://127.0.0.1:8080/1", true],
  ["http://pay.example/1", false],
  ["https://bank.example@pay.example/", false],
  ["javascript:void(0)", false],
])("that the payment page %s is offered is %s", async (payUrl, isOffered) => {
  const { readWith } = await openDesk();
  const { deposit, concerns } = await readWith({ payUrl, payCryptoAddress: undefined });
  expect([deposit.url, concerns.length]).toEqual(isOffered ? [payUrl, 0] : [null, 1]);
});

test.each([
  [{ to: "USDT", tonetwork: "TRX" }, null, "USDT:TRX"],
  [{ to: "LINK" }, "ETH", "LINK"],
  [{ to: "XMR" }, "MONERO", "XMR"],
  [{ to: "USDTTRC20" }, "ETH", "USDT:ETH"],
])("what the feed lists as %j, reported on the network %s, is %s", async (listed, toNetwork, asset) => {
  const { client, readWith } = await openDesk({ rates: feed({ from: "BTC", in: 1, out: 1, ...listed }) });
  await client.assets();
  expect((await readWith({ to: listed.to, toNetwork })).receive.asset).toBe(asset);
});

test("without their URLs, cancel and restore are neither offered nor sent", async () => {
  const { server } = await openDesk();
  const urls = {
    ...server.connection.urls,
    cancel: "",
    restore: undefined,
    check: `${server.origin}/check?desk=a b`,
  };
  const { client } = connectClient({ ...server.connection, urls });
  expect((await client.read(HANDLE, "poll")).actions).toEqual([]);
  expect(await failureOf(client.act(HANDLE, { action: "cancel" }))).toMatchObject({
    code: "not_allowed",
    details: { mayHaveActed: false },
  });
  expect(server.requests).toMatchObject([{ query: { desk: "a b", id: ORDER_ID } }]);
});

test.each([
  ["a refusal", { status: 400, body: { message: "Already paid" } }, false],
  ["an unsigned success", { body: { status: "SUCCESS" } }, true],
  ["another word", signed({ status: "QUEUED" }), true],
])("after %s, that an order may have been cancelled is known", async (_, cancel, mayHaveActed) => {
  const { client } = await openDesk({ cancel });
  expect((await failureOf(client.act(HANDLE, { action: "cancel" }))).details).toMatchObject({ mayHaveActed });
});
