import { text } from "node:stream/consumers";
import { openTab } from "./customers.ts";
import { expect, test } from "./fixtures.ts";
import { expectAccessible } from "./orders.ts";

test.use({ workspace: "practice" });

test("an operator reads a customer's portfolio and activity, changes their tax status and saves a statement", async ({
  page,
  desk,
}) => {
  const region = (name) => page.getByRole("region", { name, exact: true });
  const dialog = page.getByRole("dialog");
  await page.getByRole("link", { name: "Customers" }).click();
  await page.getByText("David Sample").first().click();

  await openTab(page, "Portfolio");
  await expect(region("By group")).toContainText("Metal");
  await page.getByLabel("Currency").selectOption("CHF");
  await region("Performance").getByText("Year", { exact: true }).click();
  await expect(region("Performance")).toContainText(/\d CHF/);
  await expect(page.getByLabel("The portfolio's value over time")).toBeVisible();
  await expectAccessible(page);
  await region("Holdings").getByRole("button", { name: "Bitcoin" }).click();
  await expect(region("Position")).toContainText(/Average price paid[\d,.]+ CHF/);
  await expect(region("Buys and sales").getByRole("row", { name: /^Sell/ })).toContainText("4,972.50 EUR");
  await page.keyboard.press("Escape");

  await openTab(page, "Activity");
  await region("Activity")
    .getByRole("button", { name: /^Dividend/ })
    .first()
    .click();
  await expect(region("Details")).toContainText("Sample Railways");
  await page.keyboard.press("Escape");
  const customerId = page.url().match(/customers\/(.+?)\//)[1];
  const { quotes } = await desk.call("quotes.compare", {
    from: "EUR",
    to: "XAG:METAL",
    amount: "250",
    side: "send",
    customerId,
  });
  const order = await desk.call("orders.place", { quoteId: quotes[0].id });
  await expect(region("Activity").getByRole("link", { name: order.id })).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Kind of activity").selectOption("Trades and swaps");
  await expect(region("Activity")).not.toContainText("Dividend");
  await region("Activity").getByRole("link", { name: order.id }).click();
  await expect(page.getByRole("heading", { name: `Order ${order.id}` })).toBeVisible();
  await page.goBack();

  await openTab(page, "Tax and reports");
  await page.getByRole("button", { name: "Mark as not eligible" }).click();
  await dialog.getByRole("button", { name: "Mark as not eligible" }).click();
  await expect(region("Tax withholding")).toContainText("no tax is withheld");
  await page.getByRole("button", { name: "Request a statement" }).click();
  await dialog.getByLabel("First day").fill("31.02.2020");
  await dialog.getByRole("button", { name: "Request", exact: true }).click();
  await expect(dialog).toContainText("Write the day as YYYY-MM-DD");
  await dialog.getByLabel("First day").fill("2020-01-01");
  await dialog.getByRole("button", { name: "Request", exact: true }).click();
  const saving = page.waitForEvent("download");
  await region("Reports")
    .getByRole("row", { name: /Account statement/ })
    .getByRole("button", { name: "Save" })
    .click();
  const file = await saving;
  expect(file.suggestedFilename()).toMatch(/^Practice - David Sample - Account statement 2020-01-01 to/);
  expect(await text(await file.createReadStream())).toContain(",airdrop,1500.00000000 XLM");
  await expectAccessible(page);
});
