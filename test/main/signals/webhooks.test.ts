import { once } from "node:events";
import { request } from "node:http";
import { expect, test, vi } from "vitest";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { LIMITS } from "../../../src/shared/limits.ts";
import { manualClock } from "../../support/clock.ts";
import { approvedAtCoinify } from "../../support/coinify-customers.ts";
import { deskWithSimulators } from "../../support/desk.ts";
import { SPEC } from "../providers/coinify/desk.ts";
import { partnerDesk } from "./partner.ts";
import { SAVINGS_DUE, SAVINGS_MISSED, TOP_UP, USER, VERIFIED } from "./payloads.ts";
import { coinifyHeaders, freePort, listen, newSigner, occupyPort } from "./senders.ts";

const signer = newSigner();

async function listeningPartner(options = {}) {
  const desk = await partnerDesk({ poll: true, settings: { webhookPublicKey: signer.pem }, ...options });
  return { ...desk, ...(await listen(desk, "bp", signer)) };
}

test("nothing listens until it is switched on, nor in a short command, nor after it is switched off", async () => {
  const command = await partnerDesk();
  expect(await command.call("webhooks.state")).toMatchObject({
    settings: { enabled: false },
    listening: false,
  });
  const settings = { enabled: true, port: await freePort(), publicUrl: "" };
  expect(await command.call("webhooks.configure", settings)).toMatchObject({
    listening: false,
    problem: null,
  });

  const { call, post, port } = await listeningPartner();
  expect(await post("{}", {}, "/webhooks/nobody")).toBe(404);
  await call("webhooks.configure", { enabled: false, port, publicUrl: "" });
  await expect(post("{}", {})).rejects.toThrow();
});

test("a port that is taken is explained, and opens when saved again", async () => {
  const { call } = await partnerDesk({ poll: true });
  const { port, release } = await occupyPort();
  const settings = { enabled: true, port, publicUrl: "https://hooks.desk.example/" };
  expect((await call("webhooks.configure", settings)).problem.message).toMatch(/another program uses it/);
  await release();
  expect(await call("webhooks.configure", settings)).toMatchObject({
    listening: true,
    problem: null,
    connections: [{ url: "https://hooks.desk.example/webhooks/bp", missingSetting: "Webhook key" }],
  });
  await expect(call("webhooks.configure", { ...settings, publicUrl: "hooks.desk.example" })).rejects.toThrow(
    "https://",
  );
});

test("a notice by webhook says so, is kept once, and is confirmed by the feed", async () => {
  const { deliver, notices, publish, sync, outcomes, events } = await listeningPartner();
  expect([await deliver({ params: TOP_UP }), await deliver({ params: TOP_UP })]).toEqual([200, 200]);
  expect(await outcomes()).toEqual(["accepted", "repeated"]);
  expect(await notices()).toMatchObject([{ amount: "611743", onlyByWebhook: true, needsPerson: true }]);
  publish("account.top-up", TOP_UP);
  await sync();
  expect(await notices()).toMatchObject([{ onlyByWebhook: false, needsPerson: true }]);
  expect(events.filter(({ type }) => type === "notice")).toHaveLength(1);
});

test("a forged delivery leaves nothing, and does not stand in the way of the genuine one", async () => {
  const { post, deliver, notices, outcomes, clock, port, url } = await listeningPartner();
  const body = JSON.stringify({ params: TOP_UP });
  const signed = { url, body, nowMs: clock.nowMs() };
  expect(await post(body, {})).toBe(401);
  expect(await post(body, newSigner().headers(signed))).toBe(401);
  expect(await post(body.replace("611743", "999999"), signer.headers(signed))).toBe(401);
  expect(await post(body, signer.headers({ ...signed, url: `http://127.0.0.1:${port}/webhooks/bp` }))).toBe(
    401,
  );
  expect(await post("[", signer.headers({ ...signed, body: "[" }))).toBe(400);
  expect(await notices()).toEqual([]);
  await deliver({ params: TOP_UP });
  expect((await outcomes()).at(-1)).toBe("accepted");
});

test("a purchase whose end arrives before its request needs nobody", async () => {
  const { deliver, notices, events } = await listeningPartner();
  await deliver({ params: SAVINGS_MISSED });
  await deliver({ params: SAVINGS_DUE });
  expect(await notices({ kinds: ["savings_confirmation"] })).toMatchObject([{ needsPerson: false }]);
  expect(events.filter(({ type }) => type === "notice")).toEqual([]);
});

test("settlements and reports only inform, and a user's update is read from Bitpanda", async () => {
  const { deliver, notices, linkCustomer, server } = await listeningPartner();
  await linkCustomer();
  const money = { reference: "7945045137", fiat_amount: "25.00000000", fiat_symbol: "EUR" };
  await deliver({ params: { ...money, id: "a", type: "deposit" } });
  await deliver({ params: { ...money, id: "b", type: "withdrawal" } });
  await deliver({ params: { id: "c", trade_id: 77356859, amount_sent: "5.00000000", fiat_symbol: "EUR" } });
  await deliver({ params: { report_id: "d", user_id: USER } });
  expect((await notices({ needsPerson: false })).map(({ message }) => message).reverse()).toEqual([
    "Bitpanda has received the desk's deposit of 25 EUR.",
    "Bitpanda has sent the desk 25 EUR.",
    "Bitpanda is preparing to pay the desk 5 EUR.",
    "A report is ready.",
  ]);
  const before = server.received(USER).length;
  await deliver({ params: VERIFIED });
  await vi.waitFor(() => expect(server.received(USER).length).toBe(before + 1), 5_000);
});

test("an oversized or slow delivery is cut off, while others are served", async () => {
  const alarms = new Set();
  const setAlarm = (_afterMs, ring) => {
    alarms.add(ring);
    return () => alarms.delete(ring);
  };
  const { port, deliver, outcomes } = await listeningPartner({ clock: { ...manualClock(), setAlarm } });
  async function begin(headers, start) {
    const sending = request({ host: "127.0.0.1", port, path: "/webhooks/bp", method: "POST", headers });
    sending.on("error", () => {}).write(start);
    const [{ statusCode }] = await once(sending, "response");
    sending.destroy();
    return statusCode;
  }
  expect(await begin({ "content-length": 2 ** 40 }, "{")).toBe(413);
  expect(await begin({}, Buffer.alloc(LIMITS.webhookBytes + 1))).toBe(413);
  const slow = begin({ "content-length": 100 }, "{");
  expect(await deliver({ params: TOP_UP })).toBe(200);
  for (const ring of alarms) ring();
  expect(await slow).toBe(408);
  expect(await outcomes()).toEqual(["too_large", "too_large", "accepted", "too_slow"]);
});

test.each(["trade", "trader"])(
  "Coinify's webhooks about a known %s prompt a read, and what they claim never reaches the order",
  async (known) => {
    const clock = manualClock();
    const desk = await deskWithSimulators({ clock, roster: [SPEC], poll: true });
    const { call, simulators } = desk;
    const customer = await approvedAtCoinify(call);
    const { quotes } = await call("quotes.compare", {
      from: "EUR",
      to: "BTC",
      side: "send",
      amount: "500",
      customerId: customer.id,
    });
    const { id, providerOrderId } = await call("orders.place", {
      quoteId: quotes[0].id,
      address: sampleAddress("BTC"),
    });
    const { post, outcomes } = await listen(desk, "Coinify");
    const [{ remoteId: traderId }] = (await call("onboarding.list", { customerId: customer.id })).accounts;
    const statusNow = async () => (await call("orders.get", { id })).order.status;
    function send(eventId, event, secret = SPEC.sharedSecret) {
      const context = known === "trade" ? { id: providerOrderId, traderId: "123" } : { id: "1235", traderId };
      const body = JSON.stringify({ id: eventId, time: "2020-04-01T12:47:02.147Z", event, context });
      return post(body, coinifyHeaders(body, secret));
    }

    // The clock stands still, so no poll falls due: only a webhook can cause a read.
    simulators.get("Coinify").control(providerOrderId, "pay");
    expect(await send("1", "trade.completed", "another secret")).toBe(401);
    expect(await post("{}", { "X-Coinify-Webhook-Signature": "abc" })).toBe(401);
    expect(await statusNow()).toBe("awaiting_deposit");
    await send("1", "trade.completed");
    await send("2", "trade.created");
    await send("1", "trade.completed");
    await vi.waitFor(async () => expect(await statusNow()).toBe("exchanging"), 5_000);
    expect(await outcomes()).toEqual(["unverified", "unverified", "accepted", "accepted", "repeated"]);
  },
);
