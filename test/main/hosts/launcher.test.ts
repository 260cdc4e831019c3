import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import buildIfStale from "../../support/built.ts";
import { bureau, bureauJson, serveBureau } from "../../support/command.ts";
import { scratchFolder } from "../../support/scratch.ts";

beforeAll(buildIfStale, 180_000);

const inCheckout = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
/** Only the launcher gets this flag, so only it takes its Node for an old one. */
const AS_NODE_20 =
  '--import=data:text/javascript,Object.defineProperty(process.versions,"node",{value:"20.0.0"})';
const program = [process.execPath, AS_NODE_20, inCheckout("bin/bureau.js")];

test("under an old Node, standard input and the exit status pass through", async () => {
  const checked = await bureauJson(["address", "check"], { program, input: "BTC\tnonsense" });
  expect(checked).toMatchObject({ status: 0, json: { results: [{ valid: false }] } });
  expect((await bureauJson(["nonsense"], { program })).status).toBe(2);
});

test.for(["SIGTERM", "SIGKILL"])(
  "after %s to the launcher, nothing keeps the workspace",
  async (signal, context) => {
    context.skip(process.platform === "win32", "needs POSIX signals");
    const data = scratchFolder();
    await bureauJson(["init"], { program, data });
    const server = await serveBureau({ program, data });
    // The child shares the launcher's pipes, so this resolves only when both have ended.
    const ended = await server.stop(signal);
    expect(ended).toMatchObject(signal === "SIGKILL" ? { signal } : { status: 0 });
    expect((await bureauJson(["order", "sync"], { program, data })).status).toBe(0);
  },
);

test("where Electron cannot be used, npm start says why and serves the console", async () => {
  const env = {
    ELECTRON_SKIP_BINARY_DOWNLOAD: "1",
    ELECTRON_OVERRIDE_DIST_PATH: scratchFolder(),
    DISPLAY: ":0",
  };
  const start = [process.execPath, inCheckout("scripts/start.js")];
  const server = await serveBureau({ program: start, data: scratchFolder(), env }, []);
  onTestFinished(() => server.stop());
  expect(await (await fetch(server.url)).text()).toContain("<title>Bureau</title>");
  expect(server.output.stderr).toContain("The Electron window is not opened, because");
});

test("where Electron runs, npm start opens it on the checkout with the arguments given", async (context) => {
  context.skip(
    process.platform !== "linux",
    "needs Linux, where a script can stand in for Electron's binary",
  );
  const folder = scratchFolder();
  writeFileSync(join(folder, "electron"), '#!/bin/sh\necho "electron $*"\n', { mode: 0o755 });
  const env = { ELECTRON_SKIP_BINARY_DOWNLOAD: "1", ELECTRON_OVERRIDE_DIST_PATH: folder, DISPLAY: ":0" };
  const started = await bureau(["--data", "desk"], {
    program: [process.execPath, inCheckout("scripts/start.js")],
    env,
  });
  expect(started).toMatchObject({ status: 0, stdout: `electron ${inCheckout("")} --data desk\n` });
});

test("npm ci needs no compiler, even under npm 10", () => {
  const sqlite = "node_modules/better-sqlite3-multiple-ciphers";
  const { packages } = JSON.parse(readFileSync(inCheckout("package-lock.json"), "utf8"));
  // npm 10 reads this flag from the lock file alone, and runs node-gyp without it.
  const remedy = `npm install drops it: put "gypfile": false back under "${sqlite}" in package-lock.json`;
  expect(packages[sqlite].gypfile, remedy).toBe(false);
});
