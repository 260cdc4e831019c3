import { expect, test } from "vitest";
import { failureOf } from "../../../support/client.ts";
import {
  DEPOSIT_ADDRESS,
  isSigned,
  orderWith,
  PAYOUT_ADDRESS,
  PRICE_REQUEST,
  REQUESTED_ADDRESS,
  success,
  TOKEN,
} from "../../../support/fixedfloat-page.ts";
import { refusal } from "../../../support/refusal.ts";
import { HANDLE, openDesk } from "./desk.ts";

const PAGE_REPORT = {
  providerOrderId: "TESTID",
  status: "awaiting_deposit",
  providerStatus: "NEW",
  createdAt: "2023-02-15T10:56:43.000Z",
  rate: "floating",
  send: { asset: "BTC", amount: "0.5" },
  receive: { asset: "USDT:TRX", amount: "11062.065" },
  fees: [],
  deposit: {
    address: DEPOSIT_ADDRESS,
    memo: null,
    url: null,
    deadline: "2023-02-15T11:26:43.000Z",
    requiredConfirmations: 1,
  },
  payout: { address: PAYOUT_ADDRESS, memo: null },
  refund: { address: null, memo: null },
  transactions: { deposit: null, payout: null, refund: null },
  email: null,
  actions: ["subscribe"],
  concerns: [],
  reply: expect.stringContaining("TESTID"),
};
const ACCESS = { id: "TESTID", token: TOKEN };

test("an order is created and read as the page prints it", async () => {
  const { client, server, place, line } = await openDesk();
  expect(await place()).toEqual({ token: TOKEN, report: PAGE_REPORT });
  expect(server.lastBody("create")).toEqual({ ...PRICE_REQUEST, toAddress: REQUESTED_ADDRESS });
  expect(await client.read(HANDLE, "poll")).toEqual(PAGE_REPORT);
  expect(server.lastBody("order")).toEqual(ACCESS);
  expect(server.requests.map(isSigned)).toEqual([true, true, true, true]);
  expect(line.health().budget.used).toBe(53);
});

test("the memo itself goes in the tag, with the desk's affiliate terms", async () => {
  const { server, place } = await openDesk({}, { refcode: "desk", afftax: "0,5 %" });
  await place({ memo: "0012" });
  expect(server.lastBody("create")).toMatchObject({ tag: "0012", refcode: "desk", afftax: 0.5 });
});

test("the token is in no kept reply and no log, also where a poll echoes it", async () => {
  const { place, readWith, line } = await openDesk();
  expect((await place()).report.reply).not.toContain(TOKEN);
  expect((await readWith({ token: TOKEN, link: `/order/${TOKEN}` })).reply).not.toContain(TOKEN);
  expect(JSON.stringify(line.requests())).not.toContain(TOKEN);
});

test("a new token is taken out of the kept reply under any name", async () => {
  const { place } = await openDesk({ create: orderWith({ token: TOKEN, link: `/order/${TOKEN}` }) });
  expect((await place()).report.reply).not.toContain(TOKEN);
});

test("a create needs only an id and a token", async () => {
  const { place } = await openDesk({ create: success(ACCESS) });
  const { report } = await place();
  expect(report).toMatchObject({
    status: "awaiting_deposit",
    providerStatus: null,
    deposit: { address: null },
  });
});

const CREATED = JSON.stringify(orderWith({ token: TOKEN }).body);

test.each([
  ["a web page with 403", { status: 403, body: "<html>Forbidden</html>" }, null, null],
  ["an empty reply", { body: "" }, null, null],
  ["JSON without a code", { status: 400, body: { error: "no" } }, null, null],
  ["JSON cut after the token", { body: CREATED.slice(0, -2) }, "TESTID", TOKEN],
  ["JSON cut inside the token", { body: CREATED.slice(0, -10) }, "TESTID", null],
  ["no token", orderWith(), "TESTID", null],
  ["no id", orderWith({ id: "", token: TOKEN }), null, TOKEN],
  ["an error that carries an order", { body: { code: 301, data: ACCESS } }, "TESTID", TOKEN],
  ["an internal fault", { body: { code: 500, msg: "Internal error" } }, null, null],
])("a create answered with %s has an unknown outcome", async (_, create, providerOrderId, token) => {
  const { place, server } = await openDesk({ create });
  const { details, message } = await failureOf(place());
  expect(details).toMatchObject({ mayHaveActed: true, salvaged: { providerOrderId, token } });
  expect(`${message} ${details.reply}`).not.toContain(TOKEN.slice(0, 12));
  expect(server.received("create")).toHaveLength(1);
});

test.each([
  [301, "provider_refused"],
  ["501", "unauthorized"],
  [429, "rate_limited"],
])("a create refused with code %j placed nothing", async (code, ours) => {
  const { place } = await openDesk({ create: { body: { code, msg: "No", data: null } } });
  expect(await failureOf(place())).toMatchObject({ code: ours, details: { mayHaveActed: false } });
});

test("a ticket that is not FixedFloat's is never sent", async () => {
  const { client, server } = await openDesk();
  const placing = client.place({
    orderId: "a",
    ticket: {},
    payout: { address: "T", memo: null },
    refundAddress: null,
  });
  expect((await failureOf(placing)).details.mayHaveActed).toBe(false);
  expect(server.requests).toEqual([]);
});

const PAID_OUT = { tx: { id: "payout-hash" } };
const PAID_BACK = { tx: { id: "refund-hash" } };

test.each([
  [{ status: "PENDING" }, "deposit_seen", ["subscribe"]],
  [{ status: "EXCHANGE" }, "exchanging", ["subscribe"]],
  [{ status: "WITHDRAW" }, "sending", ["subscribe"]],
  [{ status: "DONE", to: PAID_OUT }, "completed", []],
  [{ status: "DONE", back: PAID_BACK }, "refunded", []],
  [{ status: "DONE", emergency: { choice: "REFUND" } }, "refunded", []],
  [{ status: "DONE", to: PAID_OUT, back: PAID_BACK }, "completed", []],
  [{ status: "WITHDRAW", emergency: { choice: "REFUND" } }, "refunding", ["subscribe"]],
  [{ status: "EXPIRED" }, "expired", []],
  [{ status: "EMERGENCY", emergency: { choice: "EXCHANGE" } }, "exchanging", ["subscribe"]],
  [{ status: "EMERGENCY", emergency: { choice: "REFUND" } }, "refunding", ["subscribe"]],
  [{ status: "Frozen" }, null, ["subscribe"]],
])("an order with %j is %s", async (changes, status, actions) => {
  const { readWith } = await openDesk();
  expect(await readWith(changes)).toMatchObject({
    status,
    providerStatus: changes.status,
    actions,
    concerns: [],
  });
});

test("an emergency says what was paid against what was expected, and what may be done", async () => {
  const { readWith } = await openDesk();
  const emergency = (status) =>
    readWith({ status: "EMERGENCY", emergency: { status }, from: { tx: { id: "hash", amount: "0.4" } } });
  expect(await emergency(["EXPIRED", "LESS"])).toMatchObject({
    status: "action_required",
    actions: ["exchange", "refund", "subscribe"],
    concerns: [
      {
        reason: "provider_asks",
        message:
          "The deposit arrived after the deadline and is less than the order asked for: 0.4 BTC was paid, and 0.5 BTC was expected.",
        dismissible: false,
      },
    ],
  });
  expect(await emergency(["LESS", "LIMIT"])).toMatchObject({
    actions: ["refund", "subscribe"],
    concerns: [{ next: expect.stringMatching(/cannot be exchanged/) }],
  });
});

test.each([
  [0, 0],
  ["0", 0],
  [false, 0],
  [1, 1],
  ["1", 1],
  [true, 1],
])("repeat %j raises %d warnings", async (repeat, count) => {
  const { readWith } = await openDesk();
  const { concerns } = await readWith({ emergency: { repeat } });
  expect(concerns).toMatchObject(Array(count).fill({ reason: "repeat_deposit", dismissible: true }));
});

test.each([
  [2, 2],
  ["2", 2],
  [0, 0],
  [null, null],
])("confirmations %j are read as %j", async (given, confirmations) => {
  const { readWith } = await openDesk();
  const tx = { id: "hash", amount: 11062.065, fee: "1.10", ccyfee: "TRX", confirmations: given };
  const { transactions } = await readWith({ to: { tx } });
  expect(transactions.payout).toEqual({
    hash: "hash",
    amount: "11062.065",
    fee: { asset: "TRX", amount: "1.1" },
    confirmations,
  });
});

test("blanks and missing parts are read as unknown, but a missing status is a bad reply", async () => {
  const { readWith } = await openDesk();
  const from = { code: "", coin: "", address: " ", amount: "", tag: "" };
  expect(
    await readWith({ from, to: { amount: 0 }, time: null, back: [], emergency: undefined }),
  ).toMatchObject({
    send: { asset: null, amount: null },
    receive: { amount: null },
    deposit: { address: null, memo: null, deadline: null },
  });
  await expect(readWith({ status: "" })).rejects.toThrow(refusal("bad_reply", /no status/));
});

test("an order names its assets as the list does, also before the list was fetched", async () => {
  const { readWith } = await openDesk();
  const { send } = await readWith({ from: { code: "WETHETH", coin: "ETH", network: "ETH" } });
  expect(send.asset).toBe("WETH:ETH");
});

test("the deadline follows the time left when this computer's clock is wrong, and does not waver when right", async () => {
  const { readWith, clock } = await openDesk();
  clock.advance(700);
  expect((await readWith()).deposit.deadline).toBe("2023-02-15T11:26:43.000Z");
  clock.advance(5 * 3_600_000 - 700);
  expect(await readWith()).toMatchObject({
    createdAt: "2023-02-15T15:56:43.000Z",
    deposit: { deadline: "2023-02-15T16:26:43.000Z" },
  });
});

test("a choice and a subscription are sent as the page prints them", async () => {
  const { client, server } = await openDesk();
  expect(await client.act(HANDLE, { action: "exchange" })).toBeNull();
  expect(server.lastBody("emergency")).toEqual({ ...ACCESS, choice: "EXCHANGE" });
  await client.act(HANDLE, { action: "refund", address: DEPOSIT_ADDRESS, memo: "7" });
  expect(server.lastBody("emergency")).toEqual({
    ...ACCESS,
    choice: "REFUND",
    address: DEPOSIT_ADDRESS,
    tag: "7",
  });
  await client.act(HANDLE, { action: "subscribe", email: "desk@example.com" });
  expect(server.lastBody("setEmail")).toEqual({ ...ACCESS, email: "desk@example.com" });
});

test.each([
  [success(false), false],
  [{ body: { code: 301, msg: "Invalid address" } }, false],
  [success(null), true],
  [{ status: 403, body: "<html></html>" }, true],
  [null, true],
])("after the reply %j to a choice, that it may have been made is %s", async (emergency, mayHaveActed) => {
  const { client } = await openDesk({ emergency });
  expect((await failureOf(client.act(HANDLE, { action: "exchange" }))).details).toMatchObject({
    mayHaveActed,
  });
});

test("nothing is sent for an action that FixedFloat lacks, or without the token", async () => {
  const { client, server } = await openDesk();
  await expect(client.act(HANDLE, { action: "cancel" })).rejects.toThrow(refusal("not_allowed"));
  await expect(client.read({ ...HANDLE, token: null }, "poll")).rejects.toThrow(
    refusal("invalid_input", /token/),
  );
  expect(server.requests).toEqual([]);
});

test("only real PNG images are offered as QR codes", async () => {
  const { client, server } = await openDesk();
  expect(await client.qrCodes(HANDLE)).toEqual([]);
  expect(server.lastBody("qr")).toEqual(ACCESS);

  const png = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1").toString("base64");
  const image = `data:image/png;base64,${png}`;
  const sources = [
    image,
    png,
    "data:image/png;base64,PHN2Zz4=",
    `data:image/svg+xml;base64,${png}`,
    "https://example.com/qr.png",
  ];
  server.script.qr = success(sources.map((src, index) => ({ title: "Address", src, checked: index === 0 })));
  expect(await client.qrCodes(HANDLE)).toEqual([
    { title: "Address", image, preferred: true },
    { title: "Address", image, preferred: false },
  ]);
});
