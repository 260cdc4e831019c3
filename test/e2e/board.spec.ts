import { expect, LINK_ERRORS } from "./fixtures.ts";
import { expectAccessible, place, test } from "./orders.ts";

const rowsOf = (page) => page.getByRole("main").locator("a[href^='#/orders/']");

test.describe("on a practice desk", () => {
  test.use({ workspace: "practice" });

  test("what needs a person comes first, and any order can be found and opened from the keyboard", async ({
    page,
  }) => {
    const rows = rowsOf(page);
    await expect(rows.nth(0)).toContainText(
      /Action required.*paid short.*less than the order asked for.*refunded/,
    );
    await expect(rows.nth(1)).toContainText("On hold");
    await expect(page.getByRole("link", { name: /^Board 3/ })).toBeVisible();
    await expect(page.getByText("Practice", { exact: true })).toBeVisible();
    await expectAccessible(page);

    await page.keyboard.type("jd");
    await expect(page.getByRole("dialog", { name: "Mark as done" })).toContainText("75,000 EUR");
    await page.keyboard.press("Escape");
    for (const key of ["j", "j", "j", "k", "Enter"]) await page.keyboard.press(key);
    await expect(page.getByRole("region", { name: "Details" })).toContainText("card payout");
    await page.keyboard.press("k");
    await expect(page.getByRole("region", { name: "Details" })).toContainText("paid short");
    await page.keyboard.press("f");
    await expect(page.getByLabel("Refund address")).toBeFocused();
    await page.keyboard.press("Escape");

    await page.keyboard.type("gb");
    await expect(rows.first()).toBeVisible();
    await page.keyboard.type("/invoice tron");
    await expect(rows).toHaveText([/invoice 1042/]);
    await page.getByRole("combobox", { name: "Status" }).click();
    await page.getByRole("option", { name: "Expired" }).click();
    await expect(page.getByText("No order on the board matches")).toBeVisible();

    await page.keyboard.press("Control+k");
    await page.getByRole("dialog").getByLabel("Find").fill("treasury");
    await expect(page.getByRole("dialog")).toContainText("0.25 BTC");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("region", { name: "Details" })).toContainText("treasury top-up");

    await page.getByRole("link", { name: "History" }).click();
    await page.getByLabel("Search orders").fill("never paid");
    await expect(rows).toHaveText([/Expired/]);
  });
});

test.describe("on a live desk", () => {
  test.use({ workspace: "live", expectedErrors: LINK_ERRORS });

  test("the board follows its orders without a reload, and says when it cannot", async ({
    page,
    desk,
    providers,
  }) => {
    const rows = rowsOf(page);
    await expect(page.getByText("No orders yet")).toBeVisible();
    const first = await place(desk, "Alder", { reference: "<b>first</b>" });
    await place(desk, "Alder", { reference: "second" });
    await expect(rows).toHaveText([/Awaiting deposit.*second/, /Awaiting deposit.*<b>first<\/b>/]);

    for (const control of ["pay", "hold"]) providers.get("Alder").control(first.providerOrderId, control);
    await desk.call("orders.refresh", { id: first.id });
    await expect(rows).toHaveText([/On hold.*first/, /second/]);
    await expect(page.getByText(`${first.id} needs you`)).toBeVisible();

    const outage = page.getByText("Orders at Alder are not being updated.");
    providers.faults.inject({ simulator: "Alder", fault: "outage" });
    await expect(async () => {
      await desk.call("orders.refresh", { id: first.id }).catch(() => {});
      await expect(outage).toBeVisible({ timeout: 300 });
    }).toPass();
    providers.faults.clear();
    await expect(outage).toBeHidden({ timeout: 45_000 });

    await desk.stop();
    await expect(page.getByText("This window has lost its link to Bureau.")).toBeVisible();
    await expect(rows).toHaveCount(2);
  });
});
