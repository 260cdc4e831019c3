import { expect, test } from "./fixtures.ts";
import { expectAccessible } from "./orders.ts";

test.use({ workspace: "practice" });

test("a reviewer finds an order, keeps the view, prints, reads the reports and verifies the log", async ({
  page,
  desk,
}) => {
  const { orders } = await desk.call("orders.list", { status: "completed" });
  const { id } = orders.at(-1);
  await desk.call("orders.note", { id, text: "Asked about by the auditor" });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const download = async (name) => (await Promise.all([page.waitForEvent("download"), press(name)]))[0];
  const rows = page.getByRole("region", { name: "Orders found" }).getByRole("link");

  await page.getByRole("navigation").getByRole("link", { name: "History" }).click();
  await page.getByLabel("Search orders").fill("AUDITOR");
  await expect(rows).toHaveCount(1);
  await press("Views");
  await page.getByRole("menuitem", { name: "Save this view" }).click();
  await page.getByLabel("Name").fill("For the audit");
  await press("Save");
  await press("Clear filters");
  await expect(rows.nth(1)).toBeVisible();
  await press("More filters");
  await page.getByLabel("Amount at least").fill("1,5");
  await expect(page.getByRole("alert")).toContainText("digits with a point");
  await press("Views");
  await page.getByRole("menuitem", { name: "For the audit" }).click();
  await expect(rows).toHaveCount(1);
  await expect(page.getByRole("menu")).toBeHidden();
  await expectAccessible(page);

  await page.keyboard.press("j");
  await page.keyboard.press("Enter");
  expect((await download("Receipt")).suggestedFilename()).toBe(`Practice receipt ${id}.pdf`);
  await page.goBack();

  await page.getByRole("tab", { name: "Reports" }).click();
  await expect(
    page
      .getByRole("img", { name: /^Volume by day/ })
      .locator(".recharts-rectangle")
      .first(),
  ).toBeVisible();
  await expect(page.getByRole("table", { name: "Volume by asset" })).toContainText("BTC");
  await expectAccessible(page);
  expect((await download("Print to PDF")).suggestedFilename()).toMatch(/^Practice report .*\.pdf$/);

  await page.getByRole("tab", { name: "Audit" }).click();
  await page.getByLabel("Subject").fill(id.toLowerCase());
  await expect(page.getByText("Note: Asked about by the auditor")).toBeVisible();
  await expectAccessible(page);
  const head = await download("Export the head");
  await press("Verify against a head");
  await page.getByLabel("Choose an exported head").setInputFiles(await head.path());
  await expect(page.getByText("So does the exported head")).toBeVisible();
});
