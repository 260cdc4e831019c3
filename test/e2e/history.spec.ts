import { expect, test } from "./fixtures.ts";

test.use({ workspace: "practice" });

const PASSWORD = "for the audit alone";

test("a reviewer finds an order, keeps the view, prints, reads the reports and verifies the log, by keyboard", async ({
  page,
  desk,
}) => {
  const { orders } = await desk.call("orders.list", { status: "completed" });
  const { id } = orders.at(-1);
  await desk.call("orders.note", { id, text: "Asked about by the auditor" });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const download = async (key) => (await Promise.all([page.waitForEvent("download"), keys(key)]))[0];
  const rows = page.getByRole("region", { name: "Orders found" }).getByRole("link");

  const keys = async (...pressed) => {
    for (const key of pressed) await page.keyboard.press(key);
  };

  await page.getByRole("heading", { name: "Board" }).waitFor();
  await keys("g", "h");
  await expect(rows.nth(1)).toBeVisible();
  await keys("/");
  await page.keyboard.type("AUDITOR");
  await expect(rows).toHaveCount(1);
  await keys("Enter", "v");
  await page.getByRole("menuitem", { name: "Save this view" }).click();
  await page.getByLabel("Name").fill("For the audit");
  await press("Save");
  await expect(page.getByRole("dialog")).toBeHidden();
  await keys("x");
  await expect(rows.nth(1)).toBeVisible();
  await keys("f");
  await expect(page.getByRole("combobox", { name: "Period" })).toBeFocused();
  const lastDay = page.getByLabel("Last day");
  await lastDay.pressSequentially("2020-01-31");
  await expect(rows).toHaveCount(0);
  await keys("Backspace", "Tab");
  await expect(lastDay).toHaveValue("2020-01-31");
  await lastDay.clear();
  await expect(rows.nth(1)).toBeVisible();
  await page.getByLabel("Amount at least").fill("1,5");
  await expect(page.getByRole("alert")).toContainText("digits with a point");
  await press("Views");
  await page.getByRole("menuitem", { name: "For the audit" }).click();
  await expect(rows).toHaveCount(1);
  await expect(page.getByRole("menu")).toBeHidden();

  await keys("j", "Enter");
  await page.getByRole("button", { name: "Receipt" }).waitFor();
  expect((await download("s")).suggestedFilename()).toBe(`Practice receipt ${id}.pdf`);
  await keys("g", "h");
  await expect(rows).toHaveCount(1);

  await keys("]");
  await expect(
    page
      .getByRole("img", { name: /^Volume by day/ })
      .locator(".recharts-rectangle")
      .first(),
  ).toBeVisible();
  await expect(page.getByRole("table", { name: "Volume by asset" })).toContainText("BTC");
  expect((await download("p")).suggestedFilename()).toMatch(/^Practice report .*\.pdf$/);

  await keys("]");
  await page.getByLabel("Search by subject").fill(id.toLowerCase());
  await expect(page.getByText("Note: Asked about by the auditor")).toBeVisible();
  await keys("Enter");
  const head = await download("e");
  await keys("h");
  await page.getByLabel("Choose an exported head").setInputFiles(await head.path());
  await expect(page.getByText("So does the exported head")).toBeVisible();
  await expect(page.getByRole("dialog")).toBeHidden();
  await keys("j", "Enter");
  await expect(page.getByRole("heading", { name: `Order ${id}` })).toBeVisible();

  await desk.call("staff.add", { name: "Sample admin", role: "administrator", password: PASSWORD });
  await desk.call("staff.add", { name: "Sample reviewer", role: "reviewer", password: PASSWORD });
  await desk.call("staff.signIn", { name: "Sample reviewer", password: PASSWORD });
  await expect(page.getByRole("navigation")).toContainText("Sample reviewer");
  await keys("g", "h");
  await expect(page.getByRole("main").locator("header").getByRole("button")).toHaveText(["Export"]);
  await press("Views");
  await expect(page.getByRole("menuitem")).toHaveText(["For the audit"]);
});
