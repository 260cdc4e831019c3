import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire, registerHooks } from "node:module";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, vi } from "vitest";
import { builtPath } from "../../../../src/main/hosts/build-output.ts";
import { TEST_PASSPHRASE } from "../../../support/command.ts";
import { electronStandIn } from "../../../support/electron-stand-in.mjs";
import { scratchFolder } from "../../../support/scratch.ts";

export const until = (condition) => vi.waitUntil(condition, { timeout: 15_000, interval: 10 });

const require = createRequire(import.meta.url);
let launches = 0;

/** Runs the built entry afresh. `require` refuses a top-level await, which would hang the real Electron. */
export function runMainBundle(electron) {
  globalThis.electronStandIn = electron;
  const launch = ++launches;
  const entry = builtPath("main/index.js");
  const hooks = registerHooks({
    resolve(specifier, context, next) {
      if (specifier === "electron") return { url: `stand-in:electron?${launch}`, shortCircuit: true };
      return specifier.startsWith("stand-in:")
        ? { url: specifier, shortCircuit: true }
        : next(specifier, context);
    },
    load(url, context, next) {
      if (!url.startsWith("stand-in:")) return next(url, context);
      const source = url.startsWith("stand-in:electron")
        ? `export const { ${Object.keys(electron)} } = globalThis.electronStandIn;`
        : `import ${JSON.stringify(`${pathToFileURL(entry)}?${launch}`)};`;
      return { format: "module", source, shortCircuit: true };
    },
  });
  try {
    require(`stand-in:launch?${launch}`);
  } finally {
    hooks.deregister();
  }
}

/** Runs the built preload as a sandbox does: as a plain script that can require nothing but Electron. */
function runPreloadBundle(window, seen) {
  const exposed = {};
  const ipcRenderer = Object.assign(new EventEmitter(), {
    invoke: async (channel, ...args) =>
      structuredClone(await seen.calls[channel]({ senderFrame: { parent: null, url: window.url } }, ...args)),
  });
  const contextBridge = { exposeInMainWorld: (name, api) => Object.assign(exposed, { [name]: api }) };
  const sandboxRequire = (name) => (name === "electron" ? { ipcRenderer, contextBridge } : expect.fail(name));
  runInNewContext(readFileSync(window.options.webPreferences.preload, "utf8"), { require: sandboxRequire });
  const deliver = () => {
    for (const [channel, event] of window.sent.splice(0))
      ipcRenderer.emit(channel, { sender: ipcRenderer }, event);
  };
  return { exposed, deliver };
}

/** The host runs inside the test's process, whose signals it must not keep. */
function lendProcess() {
  const names = ["SIGINT", "SIGTERM", "SIGHUP", "unhandledRejection", "uncaughtException"];
  const before = new Set(names.flatMap((name) => process.listeners(name)));
  const added = (name) => process.listeners(name).filter((listener) => !before.has(listener));
  onTestFinished(() => {
    for (const name of names) for (const listener of added(name)) process.off(name, listener);
  });
  return (name) => added(name).map((listener) => listener());
}

/** Only for the host's own choices: SQLite's binary is loaded first, as this computer's. */
export function pretendPlatform(platform) {
  const Sqlite = require("better-sqlite3-multiple-ciphers");
  new Sqlite(":memory:").close();
  const real = Object.getOwnPropertyDescriptor(process, "platform");
  Object.defineProperty(process, "platform", { value: platform });
  onTestFinished(() => Object.defineProperty(process, "platform", real));
}

/** Starts the built host, and waits until its window shows. Takes the stand-in's options too. */
export async function launch({ data = scratchFolder(), profile = scratchFolder(), ...options } = {}) {
  vi.stubEnv("BUREAU_DATA", data);
  vi.stubEnv("BUREAU_PASSPHRASE", TEST_PASSPHRASE);
  const signal = lendProcess();
  const standIn = electronStandIn({ profile, ...options });
  const { seen, electron } = standIn;
  runMainBundle(electron);
  standIn.becomeReady();
  const exited = () => until(() => seen.exits.length > 0);
  onTestFinished(async () => {
    electron.powerMonitor.emit("shutdown");
    await exited();
    expect(seen.errors).toEqual([]);
  });
  await until(() => seen.windows[0]?.visible || seen.errors.length > 0);
  expect(seen.errors).toEqual([]);
  const [window] = seen.windows;
  const { exposed, deliver } = runPreloadBundle(window, seen);
  async function ask(name, input = {}) {
    const result = await exposed.bureau.call(name, input);
    expect(result.error).toBeUndefined();
    return result.value;
  }
  const nextBox = () => until(() => seen.boxes.shift());
  return { ...standIn, data, profile, window, exposed, deliver, ask, nextBox, exited, signal };
}
