import { expect, test } from "vitest";
import { DAY_MS, HOUR_MS } from "../../../src/shared/time.ts";
import { accountDesk } from "./account-desk.ts";

const PLAN = {
  kind: "savings_plan",
  asset: "BTC",
  currency: "EUR",
  amount: "20.11",
  frequency: "weekly",
  day: 5,
};
const CREATE = ["POST", /savings-plan$/];

const confirmation = ({ reference, remoteIds }) => ({
  kind: "savings_confirmation",
  planId: remoteIds.savingsPlan,
  transactionId: reference,
});

test("a plan is sent as the page's example is, stays active without being called stuck, and can be cancelled", async () => {
  const desk = await accountDesk();
  const { at } = await desk.ask("savings.firstPurchase", { frequency: "weekly", day: 5 });
  expect(new Date(at).getUTCDay()).toBe(5);
  let key;
  desk.intercept(...CREATE, (request, send) => {
    key = request.headers.get("idempotency-key");
    return send();
  });
  const order = await desk.place(PLAN);
  const uuid = expect.stringMatching(/^[\da-f-]{36}$/);
  expect(desk.sent(...CREATE)).toEqual([
    { asset_id: uuid, fiat_id: uuid, amount: "20.11", frequency: "weekly", day: 5, external_tx_id: key },
  ]);
  expect(await desk.show("savings.plans")).toMatchObject([
    { buys: "BTC", schedule: "Every Friday", nextAt: at, orderId: order.id },
  ]);

  desk.clock.advance(30 * DAY_MS);
  expect(await desk.refresh(order)).toMatchObject({ status: "active", attention: [] });
  expect((await desk.call("orders.act", { id: order.id, action: "cancel" })).status).toBe("cancelled");
  expect(await desk.show("savings.plans", { only: "active" })).toEqual([]);
  expect(await desk.show("savings.plans", { only: "cancelled" })).toMatchObject([{ nextAt: null }]);
});

test("terms that Bitpanda does not allow are refused at their field", async () => {
  const desk = await accountDesk();
  for (const [field, value] of [
    ["amount", "9.99"],
    ["amount", "10000.01"],
    ["day", 8],
    ["asset", "USD"],
    ["currency", "BTC"],
  ])
    await expect(desk.prepare({ ...PLAN, [field]: value })).rejects.toMatchObject({ field });
});

test("a plan that never arrived is not mistaken for one that buys something else, which can be adopted and cancelled", async () => {
  const desk = await accountDesk();
  desk.loseReply(...CREATE);
  const disowned = await desk.place({ ...PLAN, asset: "ETH" });
  await desk.call("orders.markNotPlaced", { id: disowned.id, note: "So that it stands as made elsewhere." });
  desk.loseRequest(...CREATE);
  expect((await desk.refresh(await desk.place(PLAN))).status).toBe("unknown");

  const [plan] = await desk.show("savings.plans");
  expect(plan).toMatchObject({ buys: "ETH", orderId: null });
  const { id } = await desk.ask("orders.track", { kind: "savings_plan", providerOrderId: plan.id });
  expect(await desk.call("orders.act", { id, action: "cancel" })).toMatchObject({
    status: "cancelled",
    origin: "tracked",
  });
});

test("confirming a purchase is an order, which takes the request off the board and is paid from the desk's balance", async () => {
  const desk = await accountDesk();
  await desk.place(PLAN);
  const [notice] = await desk.openNotices();
  expect(await desk.place(confirmation(notice))).toMatchObject({
    status: "completed",
    send: { asset: "EUR", amount: "20.11" },
  });
  expect((await desk.call("notices.list", { needsPerson: true })).notices).toEqual([]);
  expect((await desk.show("settlement.balances"))[0]).toEqual({ currency: "EUR", amount: "999979.89" });
  expect((await desk.place(confirmation(notice))).status).toBe("failed");
});

test("a confirmation that never arrived ends as not placed when Bitpanda skips the purchase", async () => {
  const desk = await accountDesk();
  await desk.place(PLAN);
  const [notice] = await desk.openNotices();
  desk.loseRequest("PATCH", /confirm/);
  const order = await desk.place(confirmation(notice));
  expect((await desk.refresh(order)).status).toBe("unknown");
  desk.clock.advance(Date.parse(notice.dueAt) + HOUR_MS - desk.clock.nowMs());
  expect(await desk.refresh(order)).toMatchObject({
    status: "failed",
    problem: { message: expect.stringContaining("skipped") },
  });
});
