import { rmSync } from "node:fs";
import { databasePath } from "../../src/main/workspace/folder.ts";
import { flipByte } from "../main/backup/backed-up.ts";
import { expect, LINK_ERRORS, test } from "./fixtures.ts";
import { sweep } from "./screens/checks.ts";
import { BUNDLE, DAMAGED } from "./screens/reviewer.ts";

test.use({ workspace: "practice", expectedErrors: LINK_ERRORS });

const PASSPHRASE = "for the reviewer alone";
const PASSWORD = "for the administrator alone";

test("a desk recovers from damage, hands a bundle to a reviewer, and is restored elsewhere with its staff", async ({
  page,
  desk,
}, info) => {
  test.slow();
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  async function download(button) {
    const [file] = await Promise.all([page.waitForEvent("download"), press(button)]);
    await file.saveAs(info.outputPath(file.suggestedFilename()));
    return info.outputPath(file.suggestedFilename());
  }
  async function restartAfter(change) {
    await desk.stop();
    change();
    await desk.start();
    await page.goto(desk.url);
  }

  await page.goto(`${desk.url}#/settings/backups`);
  await press("Make one now");
  await expect(page.getByRole("table", { name: "Daily backups" })).toBeVisible();
  await desk.call("staff.add", { name: "Sample admin", role: "administrator", password: PASSWORD });
  const backup = await download("Save a backup");

  await restartAfter(() => flipByte(databasePath(desk.data), 200));
  expect(await sweep({ page, desk }, DAMAGED)).toEqual([]);
  await press("Go back to the last backup");
  await press("Go back");
  await expect(page.getByText("The workspace is restored")).toBeVisible();

  await page.getByRole("link", { name: "History" }).click();
  await press("Review bundle");
  await page.getByRole("menuitem", { name: "Make a bundle" }).click();
  await page.getByLabel("Desk's name").fill("Sample desk");
  await page.getByLabel("Passphrase", { exact: true }).fill(PASSPHRASE);
  await page.getByLabel("Type it again").fill(PASSPHRASE);
  const bundle = await download("Save the bundle");

  await restartAfter(() => rmSync(desk.data, { recursive: true }));
  await press("Open a review bundle");
  await page.getByLabel("Choose a review bundle").setInputFiles(bundle);
  await expect(page.getByLabel("Passphrase", { exact: true })).toBeFocused();
  await page.keyboard.type(PASSPHRASE);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("complementary", { name: "Review bundle" })).toContainText(
    /Sample desk.*Verified/,
  );
  expect(await sweep({ page, desk }, BUNDLE)).toEqual([]);
  await page.keyboard.press("j");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Timeline" })).toBeVisible();
  await expect(page.getByRole("textbox")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+k");
  await expect(page.getByRole("option", { name: /^Reports/ })).toBeVisible();
  await expect(page.getByRole("option", { name: /^(Board|Import)/ })).toHaveCount(0);
  await page.keyboard.type("paid short\n");
  await expect(page.getByRole("region", { name: "Details" })).toContainText("Sample: paid short");
  await page.keyboard.type("q\n");

  await press("Restore a backup");
  await page.getByLabel("Choose a backup").setInputFiles(backup);
  await expect(page.getByRole("button", { name: "Choose another" })).toBeVisible();
  await press("Restore");
  await page.getByLabel("Name").fill("Sample admin");
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await press("Sign in");
  await expect(page.getByText("The workspace is restored")).toBeVisible();
});
