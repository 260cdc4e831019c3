// Runs on the checkout, or on the packaged program whose executable BUREAU_EXECUTABLE names.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { FuseState, FuseV1Options, FuseVersion, flipFuses, getCurrentFuseWire } from "@electron/fuses";
import { _electron, test as base, expect } from "@playwright/test";
import { electronBinary } from "../../scripts/browsers.js";
import { root } from "../../scripts/checkout.js";
import { TEST_PASSPHRASE } from "../support/command.ts";
import { skipUnless } from "./fixtures.ts";

const packaged = process.env.BUREAU_EXECUTABLE && resolve(process.env.BUREAU_EXECUTABLE);
const isMac = process.platform === "darwin";

/** Playwright drives Electron through --inspect, which the shipped program ignores. A copy gets that one fuse back. */
async function inspectableCopy(executable, folder) {
  const program = isMac ? resolve(executable, "../../..") : dirname(executable);
  const copy = join(folder, isMac ? "Bureau.app" : "program");
  cpSync(program, copy, { recursive: true, verbatimSymlinks: true });
  const copiedExecutable = join(copy, relative(program, executable));
  await flipFuses(copiedExecutable, {
    version: FuseVersion.V1,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  // The flip breaks the signature. The new one is without the hardened runtime, which wants a developer's certificate.
  if (isMac) execFileSync("codesign", ["--sign", "-", "--force", "--deep", copy]);
  return copiedExecutable;
}

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  application: async ({}, use) => {
    skipUnless(packaged || electronBinary(), "needs Electron's binary: run `npx install-electron`");
    const hasDisplay = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
    skipUnless(hasDisplay, "needs a display: run `xvfb-run npm test`");

    await using cleanUp = new AsyncDisposableStack();
    const folder = mkdtempSync(join(tmpdir(), "bureau-electron-"));
    cleanUp.defer(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
    const application = await _electron.launch({
      executablePath: packaged ? await inspectableCopy(packaged, folder) : electronBinary(),
      // A profile of its own, so that a Bureau that is open does not count as the first instance.
      args: [...(packaged ? [] : [root]), `--user-data-dir=${join(folder, "profile")}`],
      env: { ...process.env, BUREAU_DATA: join(folder, "workspace"), BUREAU_PASSPHRASE: TEST_PASSPHRASE },
    });
    cleanUp.defer(() => application.close());
    await use(application);
  },
});

test("the Electron window opens the console, which reaches the core but not Node", async ({
  application,
}) => {
  const page = await application.firstWindow();
  const call = (name, input) => page.evaluate((args) => window.bureau.call(...args), [name, input]);
  await expect(page).toHaveURL(/^bureau:\/\/console\//);
  await expect(page.getByRole("heading").first()).toBeVisible();
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(["undefined", "undefined"]);
  expect(await application.evaluate(({ app }) => app.isPackaged)).toBe(Boolean(packaged));

  await test.step("SQLite's native module makes a workspace", async () => {
    const created = await call("workspace.create", { kind: "practice" });
    expect(created).toMatchObject({ ok: true, value: { phase: "open", host: "electron" } });
    await expect(page.getByRole("link", { name: "History" })).toBeVisible();
  });

  await test.step("a worker reads the database, and prints with the fonts", async () => {
    expect(await call("audit.verify", {})).toMatchObject({ ok: true, value: { ok: true } });
    expect(await call("history.printReport", { timeZone: "UTC" })).toMatchObject({ ok: true });
  });

  await test.step("the keychain's native module loads", async () => {
    const loaded = await application.evaluate(({ app }) => {
      const load = process.getBuiltinModule("node:module").createRequire(`${app.getAppPath()}/package.json`);
      return typeof load("@github/keytar").getPassword;
    });
    expect(loaded).toBe("function");
  });
});

if (packaged) {
  test("the packaged program has its fuses set", async () => {
    expect(await getCurrentFuseWire(packaged)).toMatchObject({
      [FuseV1Options.RunAsNode]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
      [FuseV1Options.EnableCookieEncryption]: FuseState.ENABLE,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
      [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
    });
  });
}
