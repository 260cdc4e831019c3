import fc from "fast-check";
import { expect, test } from "vitest";
import { dismissing } from "../../../../src/main/orders/rules/attention.ts";
import { applyReport } from "../../../../src/main/orders/rules/reports.ts";
import { invitesPayment, orderSchema, orderStatusSchema } from "../../../../src/shared/orders.ts";
import { AT, anOrder, aReport, TRON_ADDRESS } from "../../../support/orders.ts";

const circumstances = { at: AT, tolerancePercent: "0.5", echoesAddressesExactly: true };
const apply = (order, report, changes = {}) =>
  applyReport(order, aReport(report), { ...circumstances, ...changes });
const after = (...reports) => reports.reduce((order, report) => apply(order, report).next, anOrder());
const reasons = (order) => order.attention.map(({ reason }) => reason);

const maybe = (...values) => fc.constantFrom(null, ...values);
const transaction = fc.option(
  fc.record(
    { hash: maybe("h1", "h2"), amount: maybe("0.5"), fee: maybe(), confirmations: maybe(0, 3) },
    { noNullPrototype: true },
  ),
);
const reportedStatuses = orderStatusSchema.options.filter(
  (status) => status !== "placing" && status !== "unknown",
);
const anyReport = fc.record({
  status: maybe(...reportedStatuses),
  providerStatus: fc.constantFrom("ONE", "TWO"),
  send: fc.record({ asset: maybe("BTC"), amount: maybe("0.5", "0.6") }),
  receive: fc.record({ asset: maybe("USDT:TRX"), amount: maybe("11000", "9000") }),
  deposit: fc.record({ address: maybe("deposit-address", "deposit-address", "deposit-address", "other") }),
  payout: fc.record({ address: maybe(TRON_ADDRESS, TRON_ADDRESS, TRON_ADDRESS, "other"), memo: maybe() }),
  transactions: fc.record({ deposit: transaction, payout: transaction, refund: transaction }),
  actions: fc.subarray(["cancel", "exchange", "refund"]),
});

/** Checks every step of every story that a provider could tell. */
function everyStep(check) {
  fc.assert(
    fc.property(fc.array(anyReport, { maxLength: 12 }), (reports) => {
      let order = anOrder();
      for (const report of reports) {
        const { next, events } = apply(order, report);
        check({ order, report, next, events });
        order = next;
      }
    }),
  );
}

function knownPaths(value, path = "") {
  if (value === null || Array.isArray(value)) return [];
  if (typeof value !== "object") return [path];
  return Object.entries(value).flatMap(([key, inner]) => knownPaths(inner, `${path}.${key}`));
}

test("no report blanks a known value or replaces an address", () => {
  everyStep(({ order, next }) => {
    expect(knownPaths(next)).toEqual(expect.arrayContaining(knownPaths(order)));
    expect([next.deposit.address, next.payout.address]).toEqual(["deposit-address", TRON_ADDRESS]);
  });
});

test("every change is told in the timeline, and can be stored", () => {
  everyStep(({ order, next, events }) => {
    expect(events.length === 0).toBe(
      JSON.stringify(orderSchema.parse(next)) === JSON.stringify(orderSchema.parse(order)),
    );
  });
});

test("hearing the same report twice changes nothing the second time", () => {
  everyStep(({ report, next }) => expect(apply(next, report).events).toEqual([]));
});

test("once an address has changed, no report invites payment or lets the order go on", () => {
  everyStep(({ order, report, next }) => {
    const changed = report.deposit.address === "other" || report.payout.address === "other";
    if (!changed && !reasons(order).includes("address_changed")) return;
    expect(next.status).toBe("action_required");
    expect(invitesPayment(next)).toBe(false);
    expect(next.actions).not.toContain("exchange");
  });
});

test("once a deposit is known, no report invites a second one", () => {
  everyStep(({ order, next }) => {
    const wasPaid = order.transactions.deposit !== null || order.status === "exchanging";
    if (wasPaid) expect(invitesPayment(next)).toBe(false);
  });
});

test("a hold between the deposit and a stale answer does not reopen the order for payment", () => {
  const order = after({ status: "exchanging" }, { status: "on_hold" }, { status: "awaiting_deposit" });
  expect(order.status).toBe("on_hold");
});

test("a status that goes backwards is noted, and the order stays where it was", () => {
  const { next, events } = apply(after({ status: "sending" }), { status: "deposit_seen" });
  expect(next).toMatchObject({ status: "sending", providerStatus: "DEPOSIT_SEEN" });
  expect(events[0].text).toMatch(/step back/);
});

test("an unknown status is shown as it came, and its warning ends with the next known one", () => {
  const puzzled = after({ status: "exchanging" }, { providerStatus: "FROZEN" });
  expect(puzzled).toMatchObject({ status: "exchanging", providerStatus: "FROZEN" });
  expect(puzzled.attention[0].message).toContain('"FROZEN"');
  expect(apply(puzzled, { status: "completed" }).next.attention).toEqual([]);
});

test("a memo that the desk never gave counts as a changed payout", () => {
  expect(reasons(after({ status: "awaiting_deposit", payout: { address: null, memo: "7" } }))).toEqual([
    "address_changed",
  ]);
});

test("another letter case is the same address only where both provider and network allow it", () => {
  const address = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  const toEthereum = anOrder({ receive: { asset: "ETH", amount: "11000" }, payout: { address, memo: null } });
  const lowered = (order) => ({
    status: "exchanging",
    payout: { address: order.payout.address.toLowerCase(), memo: null },
  });
  const lenient = { echoesAddressesExactly: false };
  expect(apply(toEthereum, lowered(toEthereum), lenient).next).toMatchObject({
    status: "exchanging",
    payout: { address },
  });
  expect(apply(toEthereum, lowered(toEthereum)).next.status).toBe("action_required");
  expect(apply(anOrder(), lowered(anOrder()), lenient).next.status).toBe("action_required");
});

test.each([
  ["less arrives", "0.5", "10944", true],
  ["exactly the tolerance less arrives", "0.5", "10945", false],
  ["more must be sent at the same rate", "1", "22000", true],
  ["more arrives", "0.5", "12000", false],
])("when %s, the warning before paying is %4$s", (_, send, receive, warned) => {
  const order = after({
    status: "awaiting_deposit",
    send: { asset: "BTC", amount: send },
    receive: { asset: "USDT:TRX", amount: receive },
  });
  expect(reasons(order).includes("worse_than_quoted")).toBe(warned);
  expect(invitesPayment(order)).toBe(!warned);
});

test("accepting worse amounts does not accept still worse ones", () => {
  const worse = (amount) => ({ status: "awaiting_deposit", receive: { asset: null, amount } });
  const warned = after(worse("10800"));
  const accepted = dismissing(warned, warned.attention);
  expect(invitesPayment(apply(accepted, worse("10800")).next)).toBe(true);
  expect(invitesPayment(apply(accepted, worse("9000")).next)).toBe(false);
});

test("an order that ends unpaid after its deposit was seen needs a person", () => {
  const order = after({ status: "exchanging" }, { status: "cancelled" }, { status: "cancelled" });
  expect(order.attention).toMatchObject([
    { reason: "failed", message: expect.stringContaining("had the deposit") },
  ]);
  expect(after({ status: "expired" }).attention).toEqual([]);
});
