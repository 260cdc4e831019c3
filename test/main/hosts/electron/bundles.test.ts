import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire, registerHooks } from "node:module";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { builtPath } from "../../../../src/main/hosts/build-output.ts";
import buildIfStale from "../../../support/built.ts";
import { bureauJson, TEST_PASSPHRASE } from "../../../support/command.ts";
import { electronStandIn } from "../../../support/electron-stand-in.mjs";
import { scratchFolder } from "../../../support/scratch.ts";

beforeAll(buildIfStale, 180_000);

const require = createRequire(import.meta.url);
let launches = 0;

/** Runs the built entry afresh. `require` refuses a top-level await, which would hang the real Electron. */
function runMainBundle(electron) {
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

async function launch() {
  const data = scratchFolder();
  vi.stubEnv("BUREAU_DATA", data);
  vi.stubEnv("BUREAU_PASSPHRASE", TEST_PASSPHRASE);
  const standIn = electronStandIn();
  const { seen, electron } = standIn;
  runMainBundle(electron);
  standIn.becomeReady();
  const quit = async () => {
    electron.app.quit();
    await vi.waitUntil(() => seen.exits.length > 0, 15_000);
  };
  onTestFinished(quit);
  await vi.waitUntil(() => seen.windows.length + seen.errors.length > 0, 15_000);
  expect(seen.errors).toEqual([]);
  const [window] = seen.windows;
  const { exposed, deliver } = runPreloadBundle(window, seen);
  async function ask(name, input = {}) {
    const result = await exposed.bureau.call(name, input);
    expect(result.error).toBeUndefined();
    return result.value;
  }
  return { ...standIn, data, window, exposed, deliver, ask, quit };
}

test("the window is sandboxed, and its page comes from Bureau's own scheme under a strict policy", async () => {
  const { window, seen, exposed } = await launch();
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(Object.keys(exposed)).toEqual(["bureau"]);
  expect(Object.keys(exposed.bureau)).toEqual(["call", "subscribe"]);
  expect(seen.schemes).toMatchObject([{ scheme: "bureau", privileges: { standard: true, secure: true } }]);

  const page = await seen.protocols.bureau(new Request(window.url));
  const html = await page.text();
  const [, nonce] = /<meta property="csp-nonce" nonce="([^"]+)"/.exec(html);
  expect(page.headers.get("content-security-policy")).toContain(`'nonce-${nonce}'`);
  const script = new URL(/<script[^>]* src="([^"]+)"/.exec(html)[1], window.url);
  expect((await seen.protocols.bureau(new Request(script))).status).toBe(200);
  expect((await seen.protocols.bureau(new Request("bureau://elsewhere/"))).status).toBe(404);
});

test("only the console's own top frame may call", async () => {
  const { window, seen, ask } = await launch();
  expect(await ask("workspace.state")).toMatchObject({ phase: "absent", host: "electron" });
  const [handler] = Object.values(seen.calls);
  for (const senderFrame of [
    null,
    { parent: null, url: "https://site.example/" },
    { parent: null, url: "bureau://console.example/" },
    { parent: {}, url: window.url },
  ]) {
    expect((await handler({ senderFrame }, "workspace.state", {})).error.code).toBe("not_allowed");
  }
});

test("the window never leaves the console, and only an https link reaches the system's browser", async () => {
  const { window, seen, emitCancellable } = await launch();
  const link = "https://explorer.example/tx/1";
  for (const url of [link, "http://site.example/", "file:///tmp/a", "javascript:1", "not a link"]) {
    expect(emitCancellable(window.webContents, "will-navigate", { url })).toBe(true);
    expect(window.openWindow({ url })).toEqual({ action: "deny" });
  }
  expect(seen.opened).toEqual([link, link]);
});

test("the page may write to the clipboard, and has no other permission", async () => {
  const { window, seen } = await launch();
  for (const [permission, requestingUrl, isGranted] of [
    ["clipboard-sanitized-write", window.url, true],
    ["clipboard-sanitized-write", "https://site.example/", false],
    ["clipboard-read", window.url, false],
    ["media", window.url, false],
  ]) {
    const answer = vi.fn();
    seen.requestPermission(window.webContents, permission, answer, { requestingUrl });
    expect(answer).toHaveBeenCalledWith(isGranted);
    expect(seen.checkPermission(window.webContents, permission, "", { requestingUrl })).toBe(isGranted);
  }
});

test("an order that ends raises a notification, and a click on it opens that order", async () => {
  const { window, seen, ask, exposed, deliver } = await launch();
  const listener = vi.fn();
  const unsubscribe = exposed.bureau.subscribe(listener);
  await ask("workspace.create", { kind: "practice" });
  const { quotes } = await ask("quotes.compare", { from: "ETH", to: "BTC", side: "send", amount: "1" });
  const address = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
  const { id } = await ask("orders.place", { quoteId: quotes[0].id, address });
  const before = seen.notifications.length;
  await ask("practice.control", { id, control: "expire" });
  await vi.waitUntil(() => seen.notifications.length > before, 15_000);

  window.minimized = true;
  for (const notification of seen.notifications.slice(before)) notification.emit("click");
  deliver();
  expect(window.minimized).toBe(false);
  expect(window.focuses).toBeGreaterThan(0);
  expect(listener).toHaveBeenCalledWith({ type: "navigate", route: `/orders/${id}` });

  unsubscribe();
  listener.mockClear();
  seen.notifications.at(-1).emit("click");
  deliver();
  expect(listener).not.toHaveBeenCalled();
});

test("quitting lets go of the workspace before the process ends", async () => {
  const { ask, quit, seen, data, window } = await launch();
  await ask("workspace.create", { kind: "live" });
  expect((await bureauJson(["order", "sync"], { data })).json.error.code).toBe("workspace_busy");
  window.destroyed = true;
  await quit();
  expect(seen.exits).toEqual([0]);
  expect((await bureauJson(["order", "sync"], { data })).status).toBe(0);
});

test("a second launch ends at once, and brings the first one's window forward", async () => {
  const first = await launch();
  const second = electronStandIn({ isFirstInstance: false });
  runMainBundle(second.electron);
  second.becomeReady();
  first.electron.app.emit("second-instance");
  expect(second.seen).toMatchObject({ exits: [0], windows: [] });
  expect(first.window.focuses).toBe(1);
});
