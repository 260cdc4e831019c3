import { readFileSync } from "node:fs";
import { expect, LINK_ERRORS, test } from "./fixtures.ts";

const MORE_TABS_THAN_CONNECTIONS = 7;
const LINK_LOST = /lost its link to Bureau/;

function sideBarOf(page) {
  return page.getByRole("link", { name: "History" });
}

test("many tabs all hear of a change, also after the first is closed", async ({ page, context, desk }) => {
  const tabs = [];
  while (tabs.length < MORE_TABS_THAN_CONNECTIONS) {
    const tab = await context.newPage();
    await tab.goto(desk.url);
    await expect(tab.getByRole("heading").first()).toBeVisible();
    tabs.push(tab);
  }
  await page.close();
  await desk.call("workspace.create", { kind: "live" });
  for (const tab of tabs) await expect(sideBarOf(tab)).toBeVisible();
});

test.describe(() => {
  test.use({ workspace: "live", expectedErrors: LINK_ERRORS });

  test("the console survives a reload, and says when its link is lost until it is back", async ({ page }) => {
    await sideBarOf(page).click();
    await page.route("**/events", (route) => route.abort("connectionrefused"));
    await page.reload();
    await expect(page).toHaveURL(/#\/history/);
    await expect(page.getByText(LINK_LOST)).toBeVisible();
    await page.unroute("**/events");
    await expect(page.getByText(LINK_LOST)).toBeHidden();
  });

  test("the console saves its diagnostics, and says when Bureau has stopped", async ({ page, desk }) => {
    await page.goto(`${desk.url}#/settings/diagnostics`);
    await expect(page.getByText(/bureau-logs/)).toBeVisible();
    const download = page.waitForEvent("download");
    await page.getByRole("button", { name: "Save diagnostics" }).click();
    const { log } = JSON.parse(readFileSync(await (await download).path(), "utf8"));
    expect(log[0]).toMatchObject({ event: "started", host: "browser" });
    await expect(page.getByText("The file is saved")).toBeVisible();

    await desk.stop();
    await expect(page.getByText(LINK_LOST)).toBeVisible();
  });
});
