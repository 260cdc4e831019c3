import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  existsSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { log } from "../../../src/main/diagnostics/log.ts";
import { openLog, readLog } from "../../../src/main/diagnostics/log-files.ts";
import { LIMITS } from "../../../src/shared/limits.ts";
import { manualClock } from "../../support/clock.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";

const eventsIn = async (folder) => (await readLog(folder, "bureau")).map(({ event }) => event);

test("a full file makes room, the oldest goes, and requests do not push other lines out", async () => {
  const folder = scratchFolder();
  const request = { provider: "fixedfloat", method: "POST", endpoint: "order", sent: true, status: 200 };
  const rounds = LIMITS.olderLogFiles + 2;
  for (let round = 0; round < rounds; round++) {
    appendFileSync(join(folder, "requests.log"), "\n".repeat(LIMITS.logFileBytes - 1));
    const opened = openLog(folder, "browser");
    log({ event: "request", ...request, durationMs: round });
    await opened.close();
  }
  const names = readdirSync(folder).filter((name) => name.startsWith("requests"));
  expect(names).toHaveLength(LIMITS.olderLogFiles + 1);
  for (const name of names) expect(statSync(join(folder, name)).size).toBeLessThan(LIMITS.logFileBytes + 500);
  expect(await readLog(folder, "requests")).toMatchObject([{ durationMs: rounds - 1 }]);
  expect(await eventsIn(folder)).toHaveLength(2 * rounds);
});

test.skipIf(!existsSync("/dev/full"))(
  "a full disk costs the desk nothing, and the log goes on once there is room",
  async () => {
    const [folder, clock] = [scratchFolder(), manualClock()];
    symlinkSync("/dev/full", join(folder, "bureau.log"));
    const opened = openLog(folder, "browser", clock);
    const { call } = deskOn(scratchFolder());
    expect(await call("workspace.create", { kind: "live" })).toMatchObject({ phase: "open" });
    await sleep(50);

    rmSync(join(folder, "bureau.log"));
    await vi.waitUntil(async () => {
      clock.advance(LIMITS.logRetryMs);
      await expect(call("orders.get", { id: "none" })).rejects.toMatchObject({ code: "not_found" });
      return (await eventsIn(folder)).includes("call.failed");
    }, 10_000);
    await opened.close();
  },
);

test("a log whose folder cannot be made is silent", async () => {
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  await expect(openLog(join(file, "logs"), "browser").close()).resolves.toBeUndefined();
});

test("what was added to a log by another hand is not read back", async () => {
  const folder = scratchFolder();
  const at = "2026-01-01T00:00:00.000Z";
  const lines = [
    { at, event: "stopped", name: "Sample" },
    { at, event: "call.failed", call: "Sample", code: "usage" },
  ];
  writeFileSync(
    join(folder, "bureau.log"),
    `${lines.map((line) => JSON.stringify(line)).join("\n")}\n{"at":"20`,
  );
  expect(await readLog(folder, "bureau")).toEqual([{ at, event: "stopped" }]);
});

test("a crash is on disk before the process ends", async () => {
  const folder = scratchFolder();
  const script = join(folder, "crash.mjs");
  const module = new URL("../../../src/main/diagnostics/log-files.ts", import.meta.url);
  writeFileSync(script, `import { openLog } from "${module}"; openLog(process.argv[2], "browser"); null.x;`);
  expect(spawnSync(process.execPath, [script, folder]).status).toBe(1);
  const [{ faults }] = (await readLog(folder, "bureau")).filter(({ event }) => event === "crashed");
  expect(faults[0]).toMatchObject({ name: "TypeError" });
  expect(faults[0].stack[0]).toMatch(/^crash\.mjs:1:\d+$/);
});
