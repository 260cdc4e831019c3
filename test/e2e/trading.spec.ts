import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";
import { SAMPLE_USER_IDS } from "../../src/main/practice/simulators/bitpanda/spec.ts";
import { approvedAtCoinify, SAMPLE_IBAN } from "../support/coinify-customers.ts";
import { expect } from "./fixtures.ts";
import { expectAccessible, open } from "./orders.ts";
import { test } from "./simulated.ts";

const CONNECTIONS = ["Alder", "Coinify", "Bitpanda", "Crypto Pay"];
const QUICK = { stepMs: 50, paysItselfAfterMs: null };

test.use({ workspace: "live", changes: Object.fromEntries(CONNECTIONS.map((name) => [name, QUICK])) });

let anna;
test.beforeEach(async ({ desk, simulators }) => {
  for (const connection of simulators.connections())
    if (CONNECTIONS.includes(connection.name)) await desk.call("connections.add", connection);
  anna = (await approvedAtCoinify(desk.call)).id;
  const input = { userId: SAMPLE_USER_IDS[0] };
  await desk.call("onboarding.link", { customerId: anna, connection: "Bitpanda", input });
});

const goTo = (page, route) => page.evaluate((to) => location.assign(`#${to}`), route);

async function pick(page, label, search) {
  await page.getByRole("combobox", { name: label, exact: true }).fill(search);
  await page
    .getByRole("option", { name: new RegExp(`^${search}`) })
    .first()
    .click();
}

async function askFor(page, from, to, amount) {
  await pick(page, "From", from);
  await pick(page, "To", to);
  await page.getByLabel("Amount to send").fill(amount);
  await page.keyboard.press("Enter");
  await expect(page.getByText(/of 3 quoted/)).toBeVisible();
}

async function reviewAndPlace(page, ...facts) {
  await page.getByRole("button", { name: /review/i }).click();
  const confirmation = page.getByRole("dialog", { name: "Confirm the order" });
  for (const fact of facts) await expect(confirmation).toContainText(fact);
  await confirmation.getByRole("button", { name: "Place order" }).dblclick();
  await expect(page).toHaveURL(/#\/orders\//);
}

/** Plays the payer or the market where the order waits for one, and follows it to its end. */
async function complete({ page, desk, simulators }, { pay }) {
  const id = page.url().split("/").at(-1);
  const { order } = await desk.call("orders.get", { id });
  if (pay) simulators.get(order.connection).control(order.providerOrderId, "pay");
  await expect.poll(async () => (await desk.call("orders.refresh", { id })).status).toBe("completed");
  await expect(page.getByRole("list", { name: "Progress" }).locator("[aria-current]")).toHaveText(
    "Completed",
  );
}

test("one purchase is compared across three providers, and placed at each in its own way", async ({
  page,
  desk,
  simulators,
}) => {
  test.slow();
  const parts = { page, desk, simulators };
  const radio = (name) => page.getByRole("radio", { name, exact: true });
  const instructions = page.getByRole("region", { name: "Deposit instructions" });
  await goTo(page, "/new");
  await askFor(page, "EUR", "BTC", "500");
  await expect(radio("Coinify")).toBeDisabled();
  await expect(radio("Coinify")).toHaveAccessibleDescription(/Price only.*customer/);

  await page.getByRole("combobox", { name: "Customer" }).fill("Anna");
  await expect(page.getByRole("option", { name: /^Anna/ })).toHaveAttribute("data-combobox-selected");
  await page.keyboard.press("Tab");
  await expect(page.getByText("3 of 3 quoted")).toBeVisible();
  await radio("Bitpanda").check();
  await expect(page.getByRole("region", { name: "Payout" })).toContainText("stays in the customer's account");
  await expect(page.getByLabel("Payout address")).toBeHidden();
  await expectAccessible(page);
  // Another comparison for her retires the offer that is on the screen.
  await desk.call("quotes.compare", { from: "EUR", to: "ETH", side: "send", amount: "50", customerId: anna });
  await reviewAndPlace(page, "Trade", "Anna Sample");
  await complete(parts, { pay: false });
  await expect(page.getByRole("region", { name: "Details" }).getByRole("link")).toHaveAttribute(
    "href",
    `#/customers/${anna}`,
  );

  for (const connection of ["Coinify", "Alder"]) {
    await goTo(page, `/new?customer=${anna}`);
    await expect(page.getByRole("combobox", { name: "Customer" })).toHaveValue("Anna Sample");
    await askFor(page, "EUR", "BTC", "500");
    await radio(connection).check();
    await page.getByLabel("Payout address").fill(sampleAddress("BTC"));
    await reviewAndPlace(page, connection, sampleAddress("BTC"));
    await expect(instructions).toBeVisible();
    if (connection === "Coinify") {
      await expect(instructions).toContainText("must carry exactly this text");
      await expect(instructions.getByRole("img", { name: /banking app/ })).toBeVisible();
      await expectAccessible(page);
    }
    await complete(parts, { pay: true });
  }
  expect(page.url()).not.toContain("customer=");
  expect((await desk.call("orders.list", { customerId: anna })).orders).toHaveLength(3);
});

test("a sale goes to the customer's bank account and completes in the sandbox, and a card purchase is paid at a link", async ({
  page,
}) => {
  await goTo(page, `/new?customer=${anna}`);
  await askFor(page, "BTC", "EUR", "0.01");
  await page.getByRole("radio", { name: "Coinify" }).check();
  await reviewAndPlace(page, SAMPLE_IBAN);
  await expect(page.getByRole("region", { name: "Deposit instructions" })).toContainText("Send only BTC");
  await page.getByRole("button", { name: "Complete as a test" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Complete order" }).click();
  await expect(page.locator("main header")).toContainText("Completed");

  await goTo(page, `/new?customer=${anna}`);
  await askFor(page, "EUR", "BTC", "200");
  await page.getByRole("radiogroup", { name: "Paid by" }).getByText("Card").click();
  await page.getByRole("radio", { name: "Coinify" }).check();
  await page.getByLabel("Payout address").fill(sampleAddress("BTC"));
  await reviewAndPlace(page, "Coinify");
  await expect(page.getByRole("button", { name: "Copy payment link" })).toBeVisible();
});

test("a swap, a limit order and a payment each run to their end", async ({ page, desk, simulators }) => {
  test.slow();
  const parts = { page, desk, simulators };
  await goTo(page, `/new?customer=${anna}`);
  await askFor(page, "BTC", "ETH", "0.002");
  await page.getByRole("radio", { name: "Bitpanda" }).check();
  await reviewAndPlace(page, "Swap");
  await complete(parts, { pay: false });

  await goTo(page, `/new?customer=${anna}`);
  await page.getByText("Limit order", { exact: true }).click();
  await pick(page, "From", "EUR");
  await pick(page, "To", "BTC");
  await page.getByLabel("Amount, in EUR").fill("100");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Target price")).toHaveAccessibleDescription("Enter an amount.");
  await expect(page.getByLabel("Target price")).toBeFocused();
  await page.keyboard.type("20000");
  await expectAccessible(page);
  await reviewAndPlace(page, "Limit order", "may differ from the target");
  await expect(page.getByRole("list", { name: "Progress" })).toContainText("Awaiting price");
  await complete(parts, { pay: true });

  await goTo(page, "/new/payment");
  await page.getByLabel("Payer's name").fill("Anna Sample");
  await page.getByLabel("Payer's date of birth").fill("1990-05-10");
  await page.getByLabel("Amount").fill("5");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Amount")).toHaveAccessibleDescription(/from 10 to/);
  await page.getByLabel("Amount").fill("49,90");
  await reviewAndPlace(page, "Payment", "49.9 EUR");
  await expect(page.getByRole("heading", { name: "Hand the link to the payer" })).toBeVisible();
  await complete(parts, { pay: true });

  await goTo(page, "/");
  await expect(page.locator("a[href^='#/orders/']")).toHaveText([
    /49\.9 EUR Payment/,
    /Anna Sample/,
    /Anna Sample/,
  ]);
});

test("a person picks the trade that a lost payment was, and adopts the other", async ({
  page,
  desk,
  simulators,
}) => {
  const payer = { payerName: "Anna Sample", payerBirthDate: "1990-05-10" };
  const instruction = { kind: "payment", currency: "EUR", amount: "25", ...payer };
  async function lose() {
    simulators.faults.inject({ simulator: "Crypto Pay", call: "create", fault: "dropped_after" });
    const quote = await desk.call("quotes.prepare", { connection: "Crypto Pay", instruction });
    return desk.call("orders.place", { quoteId: quote.id });
  }
  // Through a second connection to the same account, which stands for another program.
  const { input } = simulators.connections().find(({ name }) => name === "Crypto Pay");
  await desk.call("connections.add", { name: "Elsewhere", input });
  const elsewhere = await desk.call("quotes.prepare", { connection: "Elsewhere", instruction });
  const other = await desk.call("orders.place", { quoteId: elsewhere.id });

  await open(page, await lose());
  const attach = page.getByRole("region", { name: /that match/ }).getByRole("button", { name: /^Attach/ });
  await expect(attach).toHaveCount(2);
  await expectAccessible(page);
  await attach.and(page.locator(`:not([aria-label$='${other.providerOrderId}'])`)).click();
  await expect(
    page.getByRole("heading", { name: "Hand the link to the payer" }).or(page.getByText(/Waiting for/)),
  ).toBeVisible();

  await page.getByRole("link", { name: "History" }).click();
  await page.getByRole("link", { name: "Reconcile" }).click();
  await page.getByRole("combobox", { name: "Connection" }).click();
  await page.getByRole("option", { name: "Crypto Pay" }).click();
  await page.getByRole("button", { name: "Compare" }).click();
  await expect(page.getByText("1 in agreement, 1 not")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: `Adopt ${other.providerOrderId}` }).click();
  await expect(page.getByText("Adopted")).toBeVisible();
  await page.getByRole("button", { name: "Compare" }).click();
  await expect(page.getByText("Bureau and Crypto Pay agree")).toBeVisible();
});
