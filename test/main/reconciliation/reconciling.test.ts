import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { filterDiscrepancies, toTakeOver } from "../../../src/shared/reconciliation.ts";
import { deskWithBroker, refusal } from "../../support/broker.ts";

async function reconciling(options) {
  const desk = await deskWithBroker(options);
  return {
    ...desk,
    ann: await desk.customer("Ann"),
    run: (input = {}) => desk.call("reconciliation.run", { connection: "Broker", ...input }),
    takeOver: async (orders) =>
      (await desk.call("reconciliation.takeOver", { connection: "Broker", orders })).results,
  };
}

test.each([true, false])(
  "both sides' gaps and differences show, and can be taken over (per customer: %s)",
  async (listsPerCustomer) => {
    const { call, broker, ann, place, run, takeOver, clock } = await reconciling({ listsPerCustomer });
    for (let count = 0; count < 3; count++) await place(ann);
    Object.assign(broker.trades[1], { status: "completed", receive: { asset: "BTC", amount: "0.0011" } });
    clock.advance(1_000);
    broker.add("Ann", { send: { asset: "CHF", amount: "7" } });
    broker.trades.splice(2, 1);

    const found = await run();
    const about = (id) => found.discrepancies.find(({ providerOrderId }) => providerOrderId === id);
    expect(found).toMatchObject({ since: "2025-12-17", until: "2026-01-15", agreeing: 1, notCompared: [] });
    expect(about("T2").remarks).toEqual([
      'It is "Completed" at Broker, but "Processing" in Bureau.',
      "Receives 0.0011 BTC at Broker, but 0.001 BTC in Bureau.",
    ]);
    expect(about("T3")).toMatchObject({ verdict: "only_in_bureau", remedy: null });
    expect(about("T4")).toMatchObject({ verdict: "only_at_provider", customer: { id: ann } });
    expect(filterDiscrepancies(found.discrepancies, { currency: "chf" })).toEqual([about("T4")]);
    expect(filterDiscrepancies(found.discrepancies, { status: "completed" })).toEqual([about("T2")]);

    const orders = toTakeOver(found.discrepancies);
    await Promise.all([takeOver(orders), takeOver(orders)]);
    expect(await run()).toMatchObject({ agreeing: 3, discrepancies: [{ providerOrderId: "T3" }] });
    expect((await call("orders.list", { customerId: ann })).orders).toHaveLength(4);
  },
);

test("a changed address is shown, and a refresh does not take it over", async () => {
  const { call, broker, ann, run, takeOver } = await reconciling();
  const trade = broker.add("Ann", { payout: { address: "first", memo: null } });
  const { id } = await call("orders.track", { connection: "Broker", providerOrderId: "T1", customerId: ann });
  trade.payout = { address: "second", memo: null };
  const { discrepancies } = await run();
  expect(discrepancies[0].remarks).toEqual(["Broker names another payout address (second)."]);
  expect((await takeOver(toTakeOver(discrepancies)))[0].problem.message).toContain("second");
  expect((await call("orders.get", { id })).order).toMatchObject({
    payout: { address: "first" },
    status: "action_required",
  });
});

test("a customer whose list fails is not compared, and none of their orders is called missing", async () => {
  const { broker, ann, customer, place, run } = await reconciling();
  await place(ann);
  await place(await customer("Bob"));
  broker.trades.shift();
  broker.onList = ({ remoteId }) => remoteId === "Ann" && Promise.reject(refusal("unauthorized"));
  expect(await run()).toMatchObject({ agreeing: 1, discrepancies: [], notCompared: [{ subject: "Ann" }] });
});

test("an order that the list leaves out is asked about before it is called missing", async () => {
  const { broker, ann, place, run } = await reconciling();
  await place(ann);
  broker.trades[0].unlisted = true;
  expect(await run()).toMatchObject({ agreeing: 1, discrepancies: [] });
});

test("an order at midnight belongs to one day, whatever the provider's clock says", async () => {
  const { broker, ann, place, run, clock } = await reconciling();
  clock.advance(12 * 3_600_000 - 1);
  await place(ann);
  broker.trades[0].createdAt = "2026-01-16T00:00:02.000Z";
  expect(await run({ since: "2026-01-15", until: "2026-01-15" })).toMatchObject({
    agreeing: 1,
    discrepancies: [],
  });
  expect(await run({ since: "2026-01-16", until: "2026-01-16" })).toMatchObject({
    agreeing: 0,
    discrepancies: [],
  });
  await expect(run({ since: "2026-01-17", until: "2026-01-16" })).rejects.toMatchObject({ field: "since" });
  await expect(run({ until: "2026-02-30" })).rejects.toMatchObject({ field: "until" });
});

test("a trade that could be an unknown order is not adopted as another", async () => {
  const { call, broker, ann, place, run, takeOver } = await reconciling();
  broker.loseReplies({ acting: true });
  const { id } = await place(ann);
  expect((await run()).discrepancies).toMatchObject([
    { verdict: "only_at_provider", remedy: null, remarks: [expect.stringContaining(id)] },
    { verdict: "outcome_unknown", orderId: id },
  ]);
  const [{ problem }] = await takeOver([{ providerOrderId: "T1", kind: "trade", customerId: ann }]);
  expect(problem.message).toContain(id);
  expect((await call("orders.list")).orders).toHaveLength(1);
});

test("a spent budget is waited for, and a provider that is down is not asked about everyone", async () => {
  const { broker, customer, run } = await reconciling();
  for (const name of ["Bob", "Cy", "Di", "Ed"]) await customer(name);
  const faults = [refusal("rate_limited", { retryAfterMs: 5 })];
  broker.onList = () => faults.length > 0 && Promise.reject(faults.pop());
  expect((await run()).notCompared).toEqual([]);

  broker.requests.length = 0;
  broker.onList = () => Promise.reject(refusal("provider_unavailable"));
  expect((await run()).notCompared).toHaveLength(5);
  expect(broker.requests).toHaveLength(3);
});

test("it tells its progress, and a cancel ends even a wait for the budget", async () => {
  const { call, broker, customer, events, run } = await reconciling();
  await customer("Bob");
  const jobId = randomUUID();
  broker.onList = ({ remoteId }) => {
    if (remoteId !== "Bob") return;
    setImmediate(() => call("jobs.cancel", { id: jobId }));
    throw refusal("rate_limited", { retryAfterMs: 170_000 });
  };
  await expect(run({ jobId })).rejects.toMatchObject({ code: "cancelled" });
  expect(
    events.filter(({ id }) => id === jobId).map(({ progress }) => [progress.done, progress.total]),
  ).toEqual([
    [0, 2],
    [1, 2],
  ]);
});
