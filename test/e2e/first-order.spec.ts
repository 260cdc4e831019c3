import { expect, test } from "./fixtures.ts";

test("a newcomer goes from a fresh workspace through quote, order and board to the history, placing by keyboard alone", async ({
  page,
}) => {
  const goTo = (screen) => page.getByRole("navigation").getByRole("link", { name: screen }).click();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const ourRow = page.getByRole("main").getByRole("link", { name: /My first order/ });

  await page.getByRole("button", { name: "Open a practice desk" }).click();
  await expect(page.getByText("In flight")).toBeVisible();
  await page.keyboard.press("n");

  await expect(page.getByText(/\d of \d quoted/)).toBeVisible();
  const best = page.getByRole("table", { name: "Quotes" }).getByRole("row").nth(1);
  await expect(best).toContainText("Best");
  await expect(best.getByRole("radio")).toBeChecked();
  const connection = await best.getByRole("radio").getAttribute("aria-label");

  await expect(page.getByRole("combobox", { name: "From" })).toBeFocused();
  expect(await page.evaluate(() => String(getSelection()))).toBe("BTC · Bitcoin");
  await page.keyboard.press("Enter");
  await expect(best.getByRole("radio")).toBeFocused();
  await press("Enter", "Tab", "Enter");
  await expect(page.getByText("Valid Tron address")).toBeVisible();
  const address = await page.getByLabel("Payout address").inputValue();
  await press("Tab", "Tab", "Tab");
  await page.keyboard.type("My first order\n");

  const confirmation = page.getByRole("dialog", { name: "Confirm the order" });
  for (const fact of [address, "NetworkTron", "0.05 BTC", connection]) {
    await expect(confirmation).toContainText(fact);
  }
  await press("Shift+Tab", "Enter");
  await expect(page.getByRole("region", { name: "Deposit instructions" })).toContainText("0.05 BTC");

  await goTo("Board");
  await expect(ourRow).toContainText("Awaiting deposit");
  await ourRow.click();
  await page.getByRole("button", { name: "Pay in full" }).click();
  await goTo("Board");
  await expect(ourRow).toContainText("Completed", { timeout: 60_000 });

  await goTo("History");
  await page.getByLabel("Search orders").fill("my first");
  await expect(page.getByRole("main").locator("a[href^='#/orders/']")).toHaveText([
    new RegExp(`^Completed.*${connection}My first order`),
  ]);
});
