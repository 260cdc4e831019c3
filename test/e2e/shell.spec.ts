import { ACTIONS, CUSTOMER_TABS, TABS } from "../../src/renderer/shell/palette/commands.ts";
import { expect, test } from "./fixtures.ts";

test.use({ workspace: "practice", expectedErrors: /TypeError|net::ERR_FAILED/ });

test("the keyboard reaches everything, and a part that breaks leaves the rest working", async ({ page }) => {
  const title = page.getByRole("heading", { level: 1 });
  const main = page.getByRole("main");
  const dialog = page.getByRole("dialog");
  const goTo = (route) => page.evaluate((route) => location.assign(`#${route}`), route);
  /** With no pause at all, as a fast typist does. */
  async function find(words) {
    await page.keyboard.press("ControlOrMeta+k");
    await page.keyboard.type(`${words}\n`);
  }
  async function spoilAnswers(name, value) {
    const spoil = (route) =>
      route.request().postDataJSON().name === name
        ? route.fulfill({ json: { ok: true, value } })
        : route.fallback();
    await page.route("**/call", spoil);
    return () => page.unroute("**/call", spoil);
  }
  await expect(title).toHaveText("Board");

  await test.step("a screen whose code does not arrive says so, and Try again brings it", async () => {
    await page.route("**/Queue-*.js", (route) => route.abort());
    await page.keyboard.type("gc");
    await expect(main).toContainText("This screen could not be loaded");
    await page.unroute("**/Queue-*.js");
    await main.getByRole("button", { name: "Try again" }).click();
    await expect(title).toHaveText("Customers");
  });

  await test.step("the palette loses no key, and an early Enter waits for the answer", async () => {
    await find("boris");
    await expect(title).toHaveText("Boris Sample");
    await find("invoice 1057");
    await expect(title).toContainText("Order B-");
    await expect(title).toBeFocused();
    await find("orders export");
    await expect(dialog).toContainText("Export");
    await page.keyboard.press("Escape");
    await expect(dialog).toBeHidden();
    await find("address book\ndavid");
    await expect(title).toHaveText("David Sample");
    await expect(page).toHaveURL(/\/addresses$/);
  });

  await test.step("the palette knows every tab, and every button that it would press is there", async () => {
    const routesIn = (name) =>
      page
        .getByRole("navigation", { name, exact: true })
        .getByRole("link")
        .evaluateAll((links) => links.map(({ hash }) => hash.slice(1)));
    const slugs = (await routesIn("Customer")).map((route) => route.split("/")[3]);
    expect(slugs).toContain("addresses");
    expect(CUSTOMER_TABS.map(({ slug }) => slug)).toEqual(expect.arrayContaining(slugs));
    for (const [name, screen] of [
      ["Settings", "/settings/"],
      ["Back office", "/back-office/"],
    ]) {
      const known = TABS.map(({ route }) => route).filter((route) => route.startsWith(screen));
      await goTo(known[0]);
      await expect.poll(() => routesIn(name)).toEqual(known);
    }
    for (const { route, presses } of ACTIONS.filter((action) => action.presses)) {
      await goTo(route);
      await expect(main.getByRole("button", { name: presses[0], exact: true }).first()).toBeEnabled();
    }
  });

  await test.step("? lists the keys of the screen that is open, and the side bar can be skipped", async () => {
    await find("board");
    await expect(main).toContainText("In flight");
    await page.keyboard.press("?");
    await expect(dialog.getByRole("region", { name: "On this screen" })).toContainText("Search orders/");
    await expect(dialog.getByRole("region", { name: "Anywhere" })).toContainText("Historygh");
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Skip the side bar" }).press("Enter");
    await expect(title).toBeFocused();
  });

  await test.step("a screen that crashes comes back by Try again, and by going elsewhere", async () => {
    await page.evaluate(() => Object.assign(window, { isSamePage: true }));
    const mend = await spoilAnswers("customers.list", { customers: [null] });
    await page.keyboard.type("gc");
    await expect(main).toContainText("This screen could not be shown");
    await find("dav");
    await expect(page.getByText("That could not be shown")).toBeVisible();
    await mend();
    await main.getByRole("button", { name: "Try again" }).click();
    await expect(main).toContainText("David Sample");

    const mendConnections = await spoilAnswers("connections.list", { connections: [null] });
    await goTo("/settings/connections");
    await expect(main).toContainText("This screen could not be shown");
    await goTo("/settings/workspace");
    await expect(main).not.toContainText("This screen could not be shown");
    await mendConnections();
    expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  });

  await test.step("a banner or a count that crashes leaves the screen and the side bar", async () => {
    await spoilAnswers("connections.health", { connections: [null] });
    await spoilAnswers("approvals.list", {});
    await goTo("/");
    await page.reload();
    await expect(main).toContainText("Warnings about connections could not be shown");
    await expect(page.getByRole("link", { name: /^Approvals \?/ })).toBeVisible();
    await expect(main).toContainText("In flight");
  });
});
