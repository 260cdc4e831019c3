import { expect, test } from "vitest";
import { DAY_MS, toInstant } from "../../../src/shared/time.ts";
import { accountDesk } from "./account-desk.ts";

const DEPOSIT = { kind: "settlement_deposit", currency: "EUR", amount: "123.45", sepa: "classic" };
const STOCK = {
  kind: "fiat_stock",
  currency: "EUR",
  amount: "123.45",
  direction: "debit",
  balanceAfter: "22.46",
};

const euros = async (desk) => (await desk.show("settlement.balances"))[0].amount;

test("a deposit is announced as in the page's example, answers the request to top up, and ends when the money arrives", async () => {
  const desk = await accountDesk();
  const simulator = desk.simulators.get("Bitpanda");
  simulator.publishEvent("account.top-up", { fiat_symbol: "EUR", amount_to_deposit: "123.45" });
  const [{ reference: request }] = await desk.openNotices();

  const order = await desk.place({ ...DEPOSIT, paymentReference: "1638305327-test-deposit", request });
  expect(desk.sent("POST", /v1\/deposit/)).toEqual([
    { fiat_symbol: "EUR", reference: "1638305327-test-deposit", amount: "123.45", sepa_type: "classic" },
  ]);
  expect(order.status).toBe("processing");
  expect(await desk.openNotices()).toEqual([]);
  expect(await euros(desk)).toBe("1000000");

  simulator.control(order.providerOrderId, "pay");
  desk.clock.advance(40 * DAY_MS);
  expect((await desk.refresh(order)).status).toBe("completed");
  expect(await euros(desk)).toBe("1000123.45");

  const day = (daysAgo) => toInstant(desk.clock.nowMs() - daysAgo * DAY_MS).slice(0, 10);
  const during = (from, to) =>
    desk.show("settlement.transactions", { firstDay: day(from), lastDay: day(to) });
  expect(await during(100, 0)).toMatchObject([{ type: "Deposit", amount: "123.45", orderId: order.id }]);
  await expect(during(400, 0)).rejects.toThrow("at most 366 days");
  await expect(during(0, 1)).rejects.toThrow("before the first");
});

test("the vendor's example of a deposit's reply is read", async () => {
  const desk = await accountDesk();
  const data = {
    pid: "a5caa443-831b-4b07-8db6-cb4577aca298",
    amount: "123.12345678",
    state: "pending",
    type: "deposit",
    fiat_symbol: "EUR",
    payment_reference: "1638305327",
    created_at: "2022-01-21T10:51:22+01:00",
  };
  desk.rewrite("POST", /deposit/, () => ({ data }));
  expect(await desk.place(DEPOSIT)).toMatchObject({
    providerOrderId: data.pid,
    status: "processing",
    send: { amount: data.amount },
  });
  expect(desk.sent("POST", /v1\/deposit/)[0].reference).toMatch(/^\d{10}$/);
});

test("the fiat stock is updated for a trade under the trade's own ids, with a warning against a repeat or a slip", async () => {
  const desk = await accountDesk();
  const { quotes } = await desk.ask("quotes.compare", {
    from: "EUR",
    to: "BTC",
    side: "send",
    amount: "123.45",
  });
  const trade = await desk.call("orders.place", { quoteId: quotes[0].id });
  const update = { ...STOCK, settles: { trade: trade.providerOrderId } };

  expect((await desk.prepare(update)).warnings).toEqual([]);
  expect((await desk.place(update)).status).toBe("completed");
  expect(desk.sent("POST", /fiat-stock/)).toEqual([
    {
      reference: trade.details.find(({ label }) => label === "Trade ID").value,
      transaction_id: trade.providerOrderId,
      amount: "123.45",
      currency: "EUR",
      balance_after: "22.46",
      status: "finished",
      direction: "debit",
    },
  ]);
  expect(await euros(desk)).toBe("1000000");
  expect((await desk.prepare({ ...update, amount: "12.45", direction: "credit" })).warnings).toEqual([
    "The trade was for 123.45 EUR, not 12.45 EUR.",
    "A buy is settled by a debit, not a credit.",
    expect.stringContaining("This would be a second."),
  ]);
  await expect(desk.prepare({ ...STOCK, settles: { taxRefund: "123" } })).rejects.toMatchObject({
    field: "settles",
  });
});
