import { SAMPLE_USER_IDS } from "../../src/main/practice/simulators/bitpanda/spec.ts";
import { choose, field, openTab } from "./customers.ts";
import { expect, test } from "./fixtures.ts";
import { expectAccessible } from "./orders.ts";

test.use({ workspace: "practice" });

const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
const table = (page, name) => page.getByRole("table", { name, exact: true });

async function pick(within, label, words) {
  await within.getByRole("combobox", { name: label, exact: true }).fill(words);
  await within
    .page()
    .getByRole("option", { name: new RegExp(words) })
    .first()
    .click();
}

/** Confirms the order that is under review, and comes back from its page. */
async function place(page, ...facts) {
  const confirmation = page.getByRole("dialog", { name: "Confirm the order" });
  for (const fact of facts) await expect(confirmation).toContainText(fact);
  await press(confirmation, "Place order");
  await expect(page.getByRole("heading", { name: /^Order B-/ })).toBeVisible();
  await page.goBack();
}

async function transfers(page, dialog) {
  await openTab(page, "Transfers");
  await pick(page.getByRole("region", { name: "Deposit address" }), "Coin", "XRP");
  await expect(field(page, "Network")).toHaveValue("XRP Ledger");
  await press(page, "Show the address");
  await expect(page.getByRole("img", { name: "QR code: address only" })).toBeVisible();

  await press(page, "Add an address");
  await pick(dialog, "Coin", "USDT");
  await field(dialog, "Network").click();
  await page.getByRole("option", { name: "Tron" }).click();
  await press(dialog, "Use a sample address");
  await press(dialog, "Check the address");
  await expect(dialog.getByRole("status")).toContainText(/Bureau: valid.*Bitpanda: valid/);
  await dialog.getByLabel("A listed provider").check();
  await choose(page, "Provider (VASP)", "Sample Exchange");
  await dialog.getByLabel("Someone else's").check();
  await field(dialog, "Owner's legal name").fill("Sample Beneficiary");
  await expectAccessible(page);
  await press(dialog, "Add to the address book");

  await press(table(page, "Address book"), "Withdraw");
  await field(dialog, "Amount").fill("250");
  await press(dialog, "Get an offer");
  await place(page, "249", "Tron", "Sample Beneficiary");

  await press(page, "Declare for tax");
  await field(dialog, "Acquired on").fill("2021-03-04");
  await field(dialog, "Price of one").fill("0.41");
  await expectAccessible(page);
  await press(dialog, "Declare");
  await expect(table(page, "Transfers")).toContainText(/Withdrawal.*250 USDT.*Deposit.*Declared/);
  await expectAccessible(page);
}

async function savings(page, dialog, desk) {
  await openTab(page, "Savings");
  await press(page, "New plan");
  await pick(dialog, "Buys", "BTC");
  await field(dialog, "Amount each time").fill("50");
  await expect(dialog).toContainText(/First purchase: \d/);
  await expectAccessible(page);
  await press(dialog, "Review the plan");
  await place(page, "50 EUR", "Monthly, on day 1");

  await desk.call("orders.sync");
  await expect(table(page, "Savings plans")).toContainText("Active");
  await expectAccessible(page);
  await press(page, "Review and confirm");
  await place(page, "Savings confirmation", "50 EUR");
  await press(table(page, "Savings plans"), "Cancel");
  await press(dialog, "Cancel the plan");
  await expect(table(page, "Savings plans")).toContainText("Cancelled");
  await expect(page.getByRole("region", { name: "To confirm" })).toBeHidden();
}

async function staking(page, dialog) {
  await openTab(page, "Staking");
  await press(page, "Stake");
  await pick(dialog, "Coin", "ETH");
  await field(dialog, "Amount").fill("10");
  await press(dialog, "Review order");
  await place(page, "10 ETH");
  await press(table(page, "Staked"), "Unstake");
  await field(dialog, "Amount").fill("4");
  await press(dialog, "Review order");
  await place(page, "4 ETH");
  await expect(table(page, "Staked")).toContainText("6 ETH");
  await expect(table(page, "Bonded")).toContainText("4 ETH");
  await expectAccessible(page);
}

async function settlement(page, dialog) {
  await page.getByRole("link", { name: /^Board/ }).click();
  await page.getByRole("article", { name: "Top up" }).getByRole("link", { name: "Open" }).click();
  await expect(page.getByRole("region", { name: "Balances" })).toContainText("EUR");
  await expectAccessible(page);
  await press(page, "Top up");
  await press(dialog, "Review the deposit");
  await place(page, "75,000 EUR", "Payment reference");

  await press(page, "Update the fiat stock");
  await pick(dialog, "Trade", "Sample Saver");
  await expect(field(dialog, "Amount")).toHaveValue("120");
  await expectAccessible(page);
  await press(dialog, "Review the update");
  await place(page, "120 EUR", "Debit");
  await expect(table(page, "Settlement transactions").getByRole("link")).toHaveCount(2);
  await expect(page.getByRole("button", { name: "Top up" })).toBeHidden();
  await expectAccessible(page);
}

test("an operator transfers, saves and stakes for a customer, and settles for the desk", async ({
  page,
  desk,
}) => {
  test.slow();
  const { id: customerId } = await desk.call("customers.create", { kind: "person", name: "Sample Saver" });
  await desk.call("onboarding.link", {
    customerId,
    connection: "Bitpanda",
    input: { userId: SAMPLE_USER_IDS[0] },
  });
  const { quotes } = await desk.call("quotes.compare", {
    from: "EUR",
    to: "BTC",
    side: "send",
    amount: "120",
    customerId,
  });
  await desk.call("orders.place", { quoteId: quotes.find(({ kind }) => kind === "trade").id });
  await page.evaluate((id) => location.assign(`#/customers/${id}`), customerId);

  for (const area of [transfers, savings, staking, settlement])
    await test.step(area.name, () => area(page, page.getByRole("dialog"), desk));
});
