import { expect, test } from "vitest";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "../../../src/shared/time.ts";
import { databaseOf, deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { partnerDesk } from "./partner.ts";
import { SAVINGS_DUE, SAVINGS_MISSED, TOP_UP, USER, VERIFIED } from "./payloads.ts";

const received = (id) => ({ id, type: "deposit", fiat_amount: "25.00000000", fiat_symbol: "EUR" });

test("a request to top up needs a person, is told once, and leaves the board with a note", async () => {
  const { call, events, publish, sync, notices } = await partnerDesk();
  publish("account.top-up", TOP_UP);
  await sync();
  await sync();
  const [notice, ...others] = await notices({ needsPerson: true });
  expect(others).toEqual([]);
  expect(notice).toMatchObject({ kind: "top_up", amount: "611743", unit: "EUR", onlyByWebhook: false });
  expect(events.filter(({ type }) => type === "notice")).toMatchObject([
    { body: "Bitpanda asks the desk to deposit 611,743 EUR." },
  ]);

  await expect(call("notices.markDone", { id: notice.id, note: " " })).rejects.toThrow("Say what was done");
  await call("notices.markDone", { id: notice.id, note: "Wired today." });
  await expect(call("notices.markDone", { id: notice.id, note: "Me too." })).rejects.toThrow("Wired today.");
  expect(await notices({ needsPerson: true })).toEqual([]);
  expect(await notices({ connection: "BP", kinds: ["top_up"] })).toMatchObject([
    { done: { note: "Wired today." } },
  ]);
  expect(await notices({ kinds: ["settlement"] })).toEqual([]);
  expect(await call("audit.verify")).toMatchObject({ ok: true });
});

test("only the newest request to top up a currency stands, in whichever order they come", async () => {
  const { publish, sync, notices } = await partnerDesk();
  const asking = (amount, timestamp, unit = "EUR") => ({
    ...TOP_UP,
    timestamp,
    amount_to_deposit: amount,
    fiat_symbol: unit,
  });
  publish("account.top-up", asking("200", 2), 2 * HOUR_MS);
  publish("account.top-up", asking("300", 3), HOUR_MS);
  publish("account.top-up", asking("100", 1), 3 * HOUR_MS);
  publish("account.top-up", asking("50", 1, "CHF"), 3 * HOUR_MS);
  await sync();
  expect((await notices({ needsPerson: true })).map(({ amount }) => amount)).toEqual(["300", "50"]);
});

test("a savings plan's purchase keeps its id, customer and amount, and ends when Bitpanda skips it", async () => {
  const { publish, sync, notices, linkCustomer } = await partnerDesk();
  const id = await linkCustomer();
  publish("user.savings-plan-notification", JSON.stringify(SAVINGS_DUE));
  await sync();
  expect(await notices({ needsPerson: true })).toMatchObject([
    {
      reference: SAVINGS_DUE.external_transaction_id,
      customer: { id },
      amount: "3124",
      remoteIds: { savingsPlan: SAVINGS_DUE.savings_plan_id, asset: "1", fiat: "1" },
      dueAt: "2023-01-19T11:00:00.000Z",
    },
  ]);
  publish("user.savings-plan-trade-notification", SAVINGS_MISSED);
  await sync();
  expect(await notices({ needsPerson: true })).toEqual([]);
  expect((await notices({ kinds: ["savings_plan"] }))[0].message).toContain("was not confirmed");
});

test("an undeclared deposit needs a person, and an undeclared withdrawal does not", async () => {
  const { publish, sync, notices } = await partnerDesk();
  const transfer = {
    user_id: USER,
    asset_amount: "0.1100000000000000",
    asset_symbol: "SOL",
    tax_declaration_status: "undeclared",
  };
  publish("user.crypto-transfer-notification", { ...transfer, id: "out", transaction_type: "withdrawal" });
  publish("user.crypto-transfer-notification", { ...transfer, id: "in", transaction_type: "deposit" });
  await sync();
  expect(await notices()).toMatchObject([
    { kind: "tax_declaration", reference: "in", amount: "0.11", customer: null, accountRemoteId: USER },
  ]);
});

test("thirty events about one account cost one read of it, and a quiet feed costs one request", async () => {
  const { publish, sync, server, linkCustomer, call } = await partnerDesk();
  const customerId = await linkCustomer();
  await sync();
  const requestsOf = async (work) => {
    const before = server.requests.length;
    await work();
    return server.requests.slice(before).map(({ name }) => name);
  };
  const quiet = await requestsOf(sync);
  const oneRead = await requestsOf(() => call("onboarding.refresh", { customerId, connection: "bp" }));
  for (let count = 0; count < 30; count++) publish("user.update", VERIFIED);
  expect(quiet.filter((name) => name === "events")).toHaveLength(1);
  expect((await requestsOf(sync)).sort()).toEqual([...quiet, ...oneRead].sort());
});

test("a prompted read that fails is tried again after a restart, and a second signal waits its turn", async () => {
  const { publish, sync, server, linkCustomer, clock, desk, folder } = await partnerDesk();
  await linkCustomer();
  const db = await databaseOf(folder);
  const waiting = () => db.prepare("SELECT signals FROM prompts").pluck().get();
  const working = server.script[USER];
  server.script[USER] = { status: 404, body: { errors: [{ code: "not_found", title: "Not yet" }] } };
  publish("user.update", VERIFIED);
  await sync();
  expect(waiting()).toBe(1);
  await desk.close();

  server.script[USER] = working;
  clock.advance(MINUTE_MS);
  const { call } = deskOn(folder, { clock });
  await call("workspace.open");
  await call("orders.sync");
  expect(waiting()).toBe(0);
  publish("user.update", VERIFIED);
  await call("orders.sync");
  expect(waiting()).toBe(1);
});

test("a new connection passes over years of events, and goes on after unknown and broken ones", async () => {
  const { publish, sync, notices, server } = await partnerDesk();
  for (let days = 130; days > 10; days--)
    publish("account.top-up-success", received(`old-${days}`), 5 * days * DAY_MS);
  publish("user.teleported", { to: "the moon" });
  publish("constructor", null);
  publish("account.top-up-success", received("new"));
  await sync();
  expect(await notices()).toMatchObject([{ reference: "received/new", needsPerson: false }]);
  await sync();
  expect(server.received("events").at(-1).query).toEqual({ size: "50", after_id: "event-123" });
});

test("a page that cannot be saved whole moves no cursor, and is handled once after a restart", async () => {
  const { publish, sync, notices, desk, folder, clock } = await partnerDesk();
  publish("account.top-up-success", received("first"));
  publish("account.top-up", TOP_UP);
  const db = await databaseOf(folder);
  db.exec("CREATE TRIGGER cut BEFORE INSERT ON feeds BEGIN SELECT RAISE(ABORT, 'cut off'); END");
  await sync();
  expect(await notices()).toEqual([]);
  db.exec("DROP TRIGGER cut");
  await desk.close();

  const { call } = deskOn(folder, { clock });
  await call("workspace.open");
  await Promise.all([call("orders.sync"), call("orders.sync")]);
  expect((await call("notices.list")).notices).toHaveLength(2);
});

test("a cursor that Bitpanda has forgotten loses no event and doubles none", async () => {
  const { publish, sync, notices, feed, clock } = await partnerDesk();
  publish("account.top-up", { ...TOP_UP, timestamp: null });
  publish("user.update", VERIFIED);
  await sync();
  feed.pop();
  clock.advance(DAY_MS);
  publish("account.top-up-success", received("while away"));
  clock.advance(9 * DAY_MS);
  await sync();
  expect((await notices()).map(({ kind }) => kind)).toEqual(["settlement", "top_up"]);
});

test("a feed that keeps failing is no outage, so orders are polled as before", async () => {
  const { sync, server, call, events } = await partnerDesk();
  server.script.events = { status: 503, body: "Maintenance" };
  for (let round = 0; round < 5; round++) await sync();
  expect(
    (await call("connections.requests", { name: "bp" })).requests.filter(({ problem }) => problem),
  ).toHaveLength(5);
  expect(events.filter(({ type }) => type === "health.changed")).toEqual([]);
});

test("the practice desk opens with one request to top up", async () => {
  const { call } = deskOn(scratchFolder());
  await call("workspace.create", { kind: "practice" });
  expect((await call("notices.list", { needsPerson: true })).notices).toMatchObject([
    { kind: "top_up", amount: "75000" },
  ]);
});
