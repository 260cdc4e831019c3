import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { computeReport } from "../../../src/main/history/reports/report.ts";
import { rankQuotes } from "../../../src/main/quotes/ranking.ts";
import { orderStatusSchema } from "../../../src/shared/orders.ts";
import { MINUTE_MS } from "../../../src/shared/time.ts";
import { deskOn } from "../../support/desk.ts";
import { AT } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { orderBook } from "./book.ts";

const PROVIDERS = [{ id: "coinify", name: "Coinify", testMoneyStatus: "completed_test" }];

function reportOn(db, period = {}) {
  return computeReport({ period, providers: PROVIDERS }, { openDatabase: () => db, progress() {} });
}

/** Whole units of 10^-18, so that the check shares no arithmetic with the report. */
function units(amount) {
  const [whole, fraction = ""] = amount.split(".");
  return BigInt(whole + fraction.padEnd(18, "0"));
}
const total = (amounts) => amounts.reduce((sum, amount) => sum + units(amount), 0n);

const ASSETS = ["ETH", "USDT:TRX", "USDT:ETH"];
const amount = fc.bigInt(1n, 10n ** 33n).map((value) =>
  String(value)
    .padStart(19, "0")
    .replace(/\d{18}$/, ".$&"),
);
const money = { asset: fc.constantFrom(...ASSETS), amount };
const anyOrder = fc.record({
  provider: fc.constantFrom("coinify", "trustee"),
  kind: fc.constantFrom("exchange", "trade", "payment"),
  status: fc.oneof(fc.constant("completed"), fc.constantFrom(...orderStatusSchema.options)),
  providerStatus: fc.constantFrom(null, "DONE", "completed_test"),
  createdAt: fc
    .integer({ min: 0, max: 72 })
    .map((hour) => new Date(Date.UTC(2026, 9, 24, hour)).toISOString()),
  send: fc.record(money),
  receive: fc.record(money),
  fees: fc.array(
    fc.record({
      ...money,
      kind: fc.constantFrom("provider", "network", "desk", "revenue_share"),
      label: fc.constant("Fee"),
    }),
    { maxLength: 3 },
  ),
});

test("sums are exact, of one asset each, of real money only, and the same however they are grouped", () => {
  const { db, fill } = orderBook();
  const property = fc.property(fc.array(anyOrder, { maxLength: 15 }), (changes) => {
    const settled = fill(changes).filter(
      (order) =>
        order.status === "completed" &&
        !(order.provider === "coinify" && order.providerStatus === "completed_test"),
    );
    const [payments, trades] = [true, false].map((is) =>
      settled.filter(({ kind }) => (kind === "payment") === is),
    );
    const fees = (...kinds) =>
      settled.flatMap((order) => order.fees).filter(({ kind }) => kinds.includes(kind));
    const report = reportOn(db, { timeZone: "Europe/Vienna" });
    expect(report).toMatchObject({ orders: changes.length, settled: settled.length });
    for (const asset of ASSETS) {
      const sum = (rows, field = "amount") =>
        total(rows.filter((row) => row.asset === asset).map((row) => row[field]));
      for (const rows of [report.volumeByAsset, report.volumeByDay, report.volumeByProvider]) {
        expect(sum(rows, "sent")).toBe(sum(trades.map(({ send }) => send)));
        expect(sum(rows, "received")).toBe(sum(trades.map(({ receive }) => receive)));
        expect(sum(rows, "transferred")).toBe(sum(payments.map(({ send }) => send)));
      }
      expect(sum(report.feesByAsset, "paid")).toBe(sum(fees("provider", "network")));
      expect(sum(report.feesByAsset, "revenue")).toBe(sum(fees("desk", "revenue_share")));
      expect(sum(report.fees, "revenueShare")).toBe(sum(fees("revenue_share")));
    }
  });
  fc.assert(property, { numRuns: 60 });
});

test.each([
  ["Europe/Vienna", "2026-10-24", [24, 25, 24]],
  ["America/New_York", "2026-03-07", [24, 23, 24]],
  ["UTC", "2026-03-07", [24, 24, 24]],
])("with an order every hour, the three days in %s from %s hold %j", (timeZone, from, hours) => {
  const { db, fill } = orderBook();
  const at = (hour) => new Date(Date.parse(from) + hour * 60 * MINUTE_MS).toISOString();
  fill(Array.from({ length: 120 }, (_, hour) => ({ status: "completed", createdAt: at(hour - 24) })));
  const { volumeByDay } = reportOn(db, { from, to: at(48).slice(0, 10), timeZone });
  expect(volumeByDay.filter(({ asset }) => asset === "BTC").map(({ orders }) => orders)).toEqual(hours);
});

test("an unpaid order is no failure of its provider, a refund is one, and only orders seen whole are timed", () => {
  const { db, fill } = orderBook();
  const done = (minutes) => ({
    status: "completed",
    statusSince: new Date(Date.parse(AT) + minutes * MINUTE_MS).toISOString(),
  });
  const ended = [
    { status: "expired" },
    { status: "expired", paid: true },
    { status: "refunded" },
    { status: "failed" },
  ];
  fill([done(30), done(9), done(100), { ...done(999), origin: "tracked" }, ...ended, { status: "sending" }]);
  expect(reportOn(db).providers).toEqual([
    {
      provider: "fixedfloat",
      completed: 4,
      failed: 3,
      unpaid: 1,
      open: 1,
      failurePercent: "42.86",
      medianMs: 30 * MINUTE_MS,
      ninetiethPercentileMs: 100 * MINUTE_MS,
    },
  ]);
});

test("a worse quote is reported with what it cost, but a tie or a price that could not be placed is not", () => {
  const { db, fill } = orderBook();
  const send = { asset: "BTC", amount: "0.5" };
  const usdt = (amount) => ({ asset: "USDT:TRX", amount });
  const rivals = [
    { receive: usdt("11250") },
    { receive: usdt("11100") },
    { receive: usdt("12000"), unplaceable: "A price only." },
  ];
  const orders = fill(
    rivals.map((_, index) => ({
      status: "completed",
      quoted: { quoteId: `taken${index}`, send, receive: usdt("11100") },
    })),
  );
  for (const [index, { id, quoted }] of orders.entries()) {
    const terms = {
      provider: "trustee",
      rate: "fixed",
      expiresAt: AT,
      fees: [],
      limits: null,
      kind: "exchange",
      customer: null,
    };
    const quote = {
      ...terms,
      ...quoted,
      firm: true,
      unplaceable: null,
      delivery: { to: "address" },
      warnings: [],
      details: [],
    };
    const offers = [
      { ...quote, id: quoted.quoteId, connection: "Birch" },
      { ...quote, id: "rival", connection: "Alder", ...rivals[index] },
    ];
    const request = {
      ...terms,
      from: "BTC",
      to: "USDT:TRX",
      side: "send",
      amount: "0.5",
      pay: "bank",
      promoCode: null,
    };
    const comparison = {
      id,
      request,
      askedAt: AT,
      quotes: rankQuotes(offers, "send"),
      declined: [],
      waitingFor: [],
    };
    db.prepare("INSERT INTO order_comparisons VALUES (?, ?)").run(id, JSON.stringify(comparison));
  }
  expect(reportOn(db)).toMatchObject({
    choicesByOperator: [{ compared: 2, passedOver: 1 }],
    passedOver: [{ id: "N0", taken: "Birch", best: "Alder", percent: "1.33", shortfall: usdt("150") }],
    shortfalls: [{ ...usdt("150"), orders: 1 }],
    quotedAgainstReceived: [
      { orders: 3, quoted: "33300", received: "33000", difference: "-300", percent: "-0.9" },
    ],
  });
});

test("a reader with no provider in reach gets an order's whole story, a report, and both in print", async (context) => {
  const owner = deskOn(scratchFolder());
  await owner.call("workspace.create", { kind: "practice" });
  await owner.call("history.saveView", { name: "Done", filter: { status: "completed" } });
  await owner.desk.close();
  const { call, desk } = deskOn(owner.folder, { owner: null });
  await call("workspace.open");

  const [view] = (await call("history.views")).views;
  await expect(call("history.saveView", view)).rejects.toThrow(refusal("read_only"));
  const { orders } = await call("orders.list", view.filter);
  const { order, timeline, comparison } = await call("orders.get", { id: orders.at(-1).id });
  expect(comparison.quotes.map(({ id }) => id)).toContain(order.quoted.quoteId);
  expect(timeline.map(({ status }) => status)).toEqual(expect.arrayContaining(["placing", "completed"]));
  expect(timeline.some(({ reply }) => reply)).toBe(true);
  expect((await call("history.choices")).connections).toContain(order.connection);
  const report = await call("history.report");
  expect(report.settled).toBe(orders.length);

  context.skip(Boolean(spawnSync("pdftotext", ["-v"]).error), "needs pdftotext, of Poppler");
  async function printed(name, input) {
    const path = join(scratchFolder(), "printed.pdf");
    await desk.files.saveAs((await call(name, input)).id, path);
    return execFileSync("pdftotext", ["-layout", path, "-"], { encoding: "utf8" }).replaceAll(",", "");
  }
  const receipt = await printed("history.printReceipt", { id: order.id });
  for (const fact of [`Practice receipt for order ${order.id}`, order.receive.amount])
    expect(receipt).toContain(fact);
  const pages = await printed("history.printReport", { timeZone: "Asia/Tokyo" });
  for (const fact of [
    "Practice report: All time (Asia/Tokyo)",
    ...report.feesByAsset.map(({ paid }) => paid),
  ])
    expect(pages).toContain(fact);
}, 120_000);
