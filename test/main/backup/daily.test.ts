import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createFiles } from "../../../src/main/files/files.ts";
import { changeSettings } from "../../../src/main/settings/settings.ts";
import { createFolder, databasePath } from "../../../src/main/workspace/folder.ts";
import { openAsOwner } from "../../../src/main/workspace/opening.ts";
import { DAY_MS, HOUR_MS } from "../../../src/shared/time.ts";
import { bureauJson } from "../../support/command.ts";
import { databaseOf, deskOn, PASSPHRASE } from "../../support/desk.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { flipByte } from "./backed-up.ts";

const SLOW = { timeout: 120_000 };

test("a backup is made each day, and the oldest goes only when the new one is safe", SLOW, async () => {
  const folder = scratchFolder();
  let nowMs = Date.UTC(2026, 0, 1);
  const surroundings = {
    clock: { nowMs: () => nowMs },
    random: Math.random,
    files: createFiles(),
    emit() {},
  };
  const unlocked = await createFolder(folder, { kind: "live", passphrase: PASSPHRASE });
  const { context, close } = await openAsOwner(
    unlocked,
    { label: "a test", longRunning: true },
    surroundings,
    "operator",
  );
  onTestFinished(() => close());
  changeSettings(context, { backupsKept: 2 });
  async function after(waitMs) {
    nowMs += waitMs;
    await context.dailyBackups.tick();
    const { backups, failure } = await context.dailyBackups.status();
    return { days: backups.map(({ madeAt }) => madeAt.slice(5, 10)), failure: failure?.problem.code };
  }

  expect(await after(0)).toEqual({ days: ["01-01"] });
  expect(await after(23 * HOUR_MS)).toEqual({ days: ["01-01"] });
  expect(await after(HOUR_MS)).toEqual({ days: ["01-02", "01-01"] });

  const keyPath = join(folder, "bureau.key");
  const key = readFileSync(keyPath);
  rmSync(keyPath);
  expect(await after(DAY_MS)).toEqual({ days: ["01-02", "01-01"], failure: "key_missing" });
  writeFileSync(keyPath, key);
  expect(await after(HOUR_MS)).toEqual({ days: ["01-03", "01-02"] });
  expect(await after(-30 * DAY_MS)).toEqual({ days: ["01-03", "12-04"] });
  expect(readdirSync(join(folder, "backups"))).toHaveLength(2);
});

/** A closed workspace with two backups, of one customer and of two, and where its parties are stored. */
async function backedUpTwice() {
  const { call, desk, folder } = deskOn(scratchFolder());
  await call("workspace.create", { kind: "live" });
  for (const legalName of ["First Sample Ltd", "Second Sample Ltd"]) {
    await call("customers.create", { kind: "company", fields: { legalName } });
    await call("backups.keep");
  }
  const { backups } = await call("backups.status");
  await desk.close();
  const db = await databaseOf(folder);
  const page = db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'parties'").pluck().get();
  const partiesAt = (page - 1) * db.pragma("page_size", { simple: true }) + 100;
  db.close();
  return { folder, backups, partiesAt };
}

test(
  "damage that a backup finds is told at every start, until the desk goes back to a good backup",
  SLOW,
  async () => {
    const { folder, backups, partiesAt } = await backedUpTwice();
    flipByte(databasePath(folder), partiesAt);
    flipByte(backups[0].path, 5_000);
    const { call } = deskOn(folder);
    expect(await call("workspace.open")).toMatchObject({ phase: "open", damage: null });
    await expect(call("backups.recover")).rejects.toThrow(refusal("not_allowed", /No damage/));

    await expect(call("backups.keep")).rejects.toThrow(refusal("workspace_damaged", /last good backup/));
    await expect(call("customers.list")).rejects.toThrow(refusal("workspace_damaged", /last good backup/));
    expect((await call("backups.status")).backups).toEqual(backups);
    expect((await bureauJson(["order", "list"], { data: folder })).stderr).toMatch(/found damaged/);

    const { state, madeAt, warnings, keptIn } = await call("backups.recover");
    expect(state).toMatchObject({ phase: "open", damage: null });
    expect([madeAt, warnings]).toEqual([backups[1].madeAt, [expect.stringMatching(/passed over/)]]);
    expect((await call("customers.list")).customers).toMatchObject([{ name: "First Sample Ltd" }]);
    expect(existsSync(join(keptIn, "bureau.db"))).toBe(true);
  },
);

test(
  "a command names the last good backup of a database that does not open, and recovers",
  SLOW,
  async () => {
    const { folder: data, backups } = await backedUpTwice();
    flipByte(databasePath(data), 200);
    const { json } = await bureauJson(["order", "list"], { data });
    expect(json.error).toEqual({
      code: "workspace_damaged",
      message: expect.stringContaining(backups[0].path),
    });
    expect(await bureauJson(["recover"], { data })).toMatchObject({
      status: 0,
      json: { madeAt: backups[0].madeAt },
    });
  },
);
