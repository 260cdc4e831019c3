import { join } from "node:path";
import { serveBureau } from "../support/command.ts";
import { expect, LINK_ERRORS, skipUnless } from "./fixtures.ts";
import { sweep } from "./screens/checks.ts";
import { FIRST_RUN, LOCKED } from "./screens/reviewer.ts";
import { test } from "./simulated.ts";

test.describe("in a live workspace", () => {
  test.use({ workspace: "live" });

  test("a wrong secret is explained as soon as it is saved, and can be put right", async ({
    page,
    simulators,
  }) => {
    const { input } = simulators.connections().find(({ name }) => name === "FixedFloat");
    const field = (label) => page.getByRole("dialog").getByLabel(label, { exact: true });
    await page.getByRole("link", { name: "Settings" }).click();
    await page.getByRole("button", { name: "Add a connection" }).click();
    await field("Base URL (optional)").fill(input.baseUrl);
    await field("Name").fill("Main / 100%");
    await field("API key").fill(input.apiKey);
    await page.keyboard.press("Enter");
    await expect(field("API secret")).toBeFocused();
    await field("API secret").fill("not-the-secret");
    await page.keyboard.press("Enter");

    await expect(page.getByRole("heading", { name: "Main / 100%" })).toBeVisible();
    await expect(page.getByRole("region", { name: "The check failed" })).toContainText(/secret/i);

    await page.getByRole("button", { name: "Edit" }).click();
    await expect(field("API key")).toHaveValue("");
    await field("API secret").fill(input.apiSecret);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("region", { name: "The check passed" })).toBeVisible();
    await expect(page.getByRole("region", { name: "Request log" })).toContainText("200");
    expect(await page.content()).not.toContain(input.apiSecret);

    await page.getByRole("button", { name: "Pause" }).click();
    await expect(page.getByText("Paused")).toBeVisible();
    await page.getByRole("button", { name: "Remove" }).click();
    await page.getByRole("button", { name: "Remove connection" }).click();
    await expect(page.getByText("No connections yet")).toBeVisible();
  });

  test("the tolerance is read as typed", async ({ page, desk }) => {
    await page.getByRole("link", { name: "Settings" }).click();
    await page.getByRole("link", { name: "Desk" }).click();
    await page.getByLabel("Tolerance").fill("a lot");
    await page.keyboard.press("Enter");
    await expect(page.getByLabel("Tolerance")).toHaveAccessibleDescription(/from 0 to 100/);
    await page.getByLabel("Tolerance").fill("1,5 %");
    await expect(page.getByText("Press Save to keep the change")).toBeVisible();
    await page.keyboard.press("Enter");
    await expect(page.getByText("Saved")).toBeVisible();
    expect(await desk.call("settings.get")).toMatchObject({ tolerancePercent: "1.5" });
  });
});

test.describe("with no keychain", () => {
  test.use({ expectedErrors: LINK_ERRORS });

  test("a live workspace is made with a passphrase, and opens with no other", async ({ page, desk }) => {
    skipUnless(process.platform === "linux", "needs Linux, where a program can be kept from the keychain");
    const passphrase = "plums ripen in late august";
    const env = {
      BUREAU_PASSPHRASE: undefined,
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(desk.data, "no-bus")}`,
    };
    async function withConsole(visit) {
      const server = await serveBureau({ data: join(desk.data, "live"), env });
      await page
        .goto(server.url)
        .then(visit)
        .finally(() => server.stop());
    }
    async function enter(label, text) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press("Enter");
    }

    await withConsole(async () => {
      expect(await sweep({ page, desk }, FIRST_RUN)).toEqual([]);
      await enter("Passphrase", "short");
      await expect(page.getByText("at least 12 characters")).toBeVisible();
      await enter("Passphrase", passphrase);
      await expect(page.getByText("The two passphrases differ")).toBeVisible();
      await enter("Type it again", passphrase);
      await expect(page.getByRole("heading", { name: "Board" })).toBeVisible();
    });
    await withConsole(async () => {
      expect(await sweep({ page, desk }, LOCKED)).toEqual([]);
      await enter("Passphrase", "pears ripen in late august");
      await expect(page.getByLabel("Passphrase", { exact: true })).toHaveAccessibleDescription(/passphrase/);
      await enter("Passphrase", passphrase);
      await expect(page.getByRole("heading", { name: "Board" })).toBeVisible();
    });
  });
});
