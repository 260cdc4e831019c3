import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";
import { expect } from "./fixtures.ts";
import { expectAccessible, open, place, test } from "./orders.ts";

const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
const instructionsOf = (page) => page.getByRole("region", { name: "Deposit instructions" });
const expectStatus = (page, status) => expect(page.locator("main header")).toContainText(status);

test.describe("on a practice desk", () => {
  test.use({ workspace: "practice", colorScheme: "dark" });

  test("an underpaid order is refunded to an address that was checked and shown whole", async ({
    page,
    desk,
  }) => {
    const order = await place(desk, "FixedFloat");
    await open(page, order);
    await press(page, "Underpay");
    await expectStatus(page, "Action required");
    await expect(instructionsOf(page)).toBeHidden();
    await expectAccessible(page);

    const dialog = page.getByRole("dialog");
    await press(page, "Refund");
    await dialog.getByLabel("Refund address").fill(sampleAddress("TRX"));
    await press(dialog, "Review");
    await expect(dialog).toContainText("Tron");
    await dialog.getByLabel("Refund address").fill(sampleAddress("BTC"));
    await dialog.getByRole("button", { name: "Review" }).dblclick();
    await expect(dialog.getByText(sampleAddress("BTC"), { exact: true })).toBeVisible();
    await press(dialog, "Refund");
    await expectStatus(page, /Refunding|Refunded/);
    await expect(page.getByRole("heading", { level: 1 })).toBeFocused();
    await expect(page.getByRole("region", { name: "Details" })).toContainText(sampleAddress("BTC"));
    await expect(page.locator("a[target=_blank]")).toHaveCount(0);
  });
});

test.describe("on a live desk", () => {
  test.use({ workspace: "live", permissions: ["clipboard-read", "clipboard-write"] });

  test("a late deposit is exchanged once, and its transactions link to an explorer", async ({
    page,
    desk,
    providers,
  }) => {
    const order = await place(desk, "FixedFloat");
    await open(page, order);
    await expect(instructionsOf(page).getByRole("img", { name: /QR code/ })).toBeVisible();
    await press(page, "Copy deposit address");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(order.deposit.address);

    providers.get("FixedFloat").control(order.providerOrderId, "pay_late");
    await press(page, "Ask the provider now");
    await press(page, "Exchange");
    await expect(page.getByRole("dialog")).toContainText(order.payout.address);
    await page.getByRole("dialog").getByRole("button", { name: "Exchange" }).dblclick();
    await expectStatus(page, "Completed");
    expect(providers.get("FixedFloat").orders()[0].actions).toMatchObject([{ action: "exchange" }]);
    await expect(page.getByRole("link", { name: "View at tronscan.org" })).toHaveAttribute(
      "target",
      "_blank",
    );
  });

  test("an order is cancelled only after a question and can be quoted again, and a note outlives a visit to the board", async ({
    page,
    desk,
    providers,
  }) => {
    const order = await place(desk, "Alder", { from: "XRP", amount: "500" });
    await open(page, order);
    await expect(instructionsOf(page)).toContainText(order.deposit.address);
    await expect(instructionsOf(page)).toContainText(order.deposit.memo);

    await page.getByRole("textbox", { name: "Note" }).fill("The customer <changed> their mind.");
    await page.getByRole("navigation").getByRole("link", { name: "Board" }).click();
    await page.getByRole("link", { name: order.id }).click();
    await press(page, "Add note");
    await expect(
      page.getByRole("listitem").filter({ hasText: "The customer <changed> their mind." }),
    ).toBeVisible();

    await press(page, "Cancel order");
    await press(page, "Keep it");
    expect(providers.get("Alder").orders()[0].actions).toEqual([]);
    await press(page, "Cancel order");
    await press(page.getByRole("dialog"), "Cancel order");
    await expectStatus(page, "Cancelled");
    await expect(instructionsOf(page)).toBeHidden();

    await press(page, "Quote again");
    await expect(page.getByLabel("Amount to send")).toHaveValue("500");
    await expect(page.getByLabel("Payout address")).toHaveValue(order.payout.address);
  });

  test("nobody is invited to pay an order that is unknown, worse than its quote, or at a changed address", async ({
    page,
    desk,
    providers,
  }) => {
    const dialog = page.getByRole("dialog");
    providers.faults.inject({ simulator: "Alder", call: "create", fault: "html_after" });
    await open(page, await place(desk, "Alder"));
    await expectStatus(page, "Outcome unknown");
    await expect(instructionsOf(page)).toBeHidden();
    await page.getByRole("region", { name: "Needs a person" }).getByText("The provider's reply").click();
    await expect(page.getByRole("region", { name: "Needs a person" }).getByText(/<html/i)).toBeVisible();
    await press(page, "Attach the provider's order");
    await dialog.getByLabel("The provider's order id").fill(providers.get("Alder").orders()[0].id);
    await press(dialog, "Attach");
    await expect(instructionsOf(page)).toBeVisible();

    providers.faults.inject({ simulator: "Alder", call: "poll", fault: "changed_deposit_address" });
    await press(page, "Ask the provider now");
    await expectStatus(page, "Action required");
    await expect(instructionsOf(page)).toBeHidden();
    await press(page, "Close order");
    await dialog.getByLabel("What was agreed?").fill("Support confirmed a fault on their side.");
    await press(dialog, "Close order");
    await expectStatus(page, "Cancelled");

    providers.faults.inject({ simulator: "FixedFloat", fault: "worse_amounts", call: "create" });
    await open(page, await place(desk, "FixedFloat"));
    await expect(page.getByText("Do not pay yet")).toBeVisible();
    await expect(instructionsOf(page)).toBeHidden();
    await press(page, "Accept the new amounts");
    await expect(instructionsOf(page)).toBeVisible();
  });

  test("an order that Bureau never heard back about can be written off, and tracked if it turns up", async ({
    page,
    desk,
    providers,
  }) => {
    const dialog = page.getByRole("dialog");
    providers.faults.inject({ simulator: "FixedFloat", call: "create", fault: "dropped_after" });
    await open(page, await place(desk, "FixedFloat"));
    await press(page, "Mark as never placed");
    await dialog.getByLabel("How did you make sure?").fill("Support could not find it.");
    await press(dialog, "Mark as never placed");
    await expectStatus(page, "Failed");

    const [{ id, token }] = providers.get("FixedFloat").orders();
    await page.getByRole("navigation").getByRole("link", { name: "Board" }).click();
    await press(page, "Track an order");
    await dialog.getByLabel("Order token").fill(token);
    await press(dialog, "Track order");
    await expect(dialog).toContainText("Enter the id that the provider gave the order.");
    await dialog.getByLabel("The provider's order id").fill(id);
    await press(dialog, "Track order");
    await expectStatus(page, "Awaiting deposit");
    expect(providers.get("FixedFloat").orders()).toHaveLength(1);
  });
});
