import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { _electron, expect, test } from "@playwright/test";
import { electronBinary } from "../../scripts/browsers.js";
import { root } from "../../scripts/checkout.js";
import { TEST_PASSPHRASE } from "../support/command.ts";
import { skipUnless } from "./fixtures.ts";

test("the Electron window opens the console, which reaches the core but not Node", async () => {
  const executablePath = electronBinary();
  skipUnless(executablePath, "needs Electron's binary: run `npx install-electron`");
  const hasDisplay = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  skipUnless(hasDisplay, "needs a display: run `xvfb-run npm test`");

  const folder = mkdtempSync(join(tmpdir(), "bureau-electron-"));
  const application = await _electron.launch({
    executablePath,
    // A profile of its own, so that a Bureau that is open does not count as the first instance.
    args: [root, `--user-data-dir=${join(folder, "profile")}`],
    env: { ...process.env, BUREAU_DATA: join(folder, "workspace"), BUREAU_PASSPHRASE: TEST_PASSPHRASE },
  });
  try {
    const page = await application.firstWindow();
    await expect(page).toHaveURL(/^bureau:\/\/console\//);
    await expect(page.getByRole("heading").first()).toBeVisible();
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(["undefined", "undefined"]);
    const created = await page.evaluate(() => window.bureau.call("workspace.create", { kind: "practice" }));
    expect(created).toMatchObject({ ok: true, value: { phase: "open", host: "electron" } });
    await expect(page.getByRole("link", { name: "History" })).toBeVisible();
  } finally {
    await application.close();
    rmSync(folder, { recursive: true, force: true });
  }
});
