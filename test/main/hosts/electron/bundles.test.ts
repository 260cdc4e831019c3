import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { explorerUrl } from "../../../../src/shared/assets.ts";
import { electronStandIn, emitCancellable } from "../../../support/electron-stand-in.mjs";
import { HOST, proxyEnvironment, startProxy } from "../../providers/proxies.ts";
import { launch, runMainBundle, until } from "./launching.ts";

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

test("the window never leaves the console, and only an explorer's link opens in the browser unasked", async () => {
  const { window, seen, nextBox } = await launch();
  const explorer = explorerUrl("BTC", "00ff");
  const refused = [
    "http://site.example/",
    "file:///tmp/a",
    "javascript:1",
    "not a link",
    "https://a@site.example/",
  ];
  for (const url of [explorer, ...refused]) {
    expect(emitCancellable(window.webContents, "will-navigate", { url })).toBe(true);
    expect(window.openWindow({ url })).toEqual({ action: "deny" });
  }
  expect(emitCancellable(window.webContents, "will-navigate", { url: window.url })).toBe(false);
  expect(emitCancellable(window.webContents, "will-frame-navigate", { isMainFrame: false })).toBe(true);
  expect(emitCancellable(window.webContents, "will-redirect")).toBe(true);
  await nextTurn();
  expect([seen.opened.splice(0), seen.boxes]).toEqual([[explorer, explorer], []]);

  for (const [url, host, answer] of [
    ["https://p\u0430y.example/1", "xn--py-7kc.example", "Cancel"],
    [`${explorer}/../../elsewhere`, new URL(explorer).host, "Cancel"],
    ["https://pay.example/1", "pay.example", "Open"],
  ]) {
    window.openWindow({ url });
    window.openWindow({ url });
    const box = await nextBox();
    expect([box.message, seen.boxes]).toEqual([`Open ${host} in your browser?`, []]);
    box.press(answer);
    await nextTurn();
  }
  expect(seen.opened).toEqual(["https://pay.example/1"]);
});

test("the developer tools are there in a checkout only", async () => {
  for (const isPackaged of [true, false]) {
    const { window, seen } = await launch({ isPackaged });
    expect(window.options.webPreferences.devTools).toBe(!isPackaged);
    expect(seen.menu.items.some(({ role }) => role === "toggleDevTools")).toBe(!isPackaged);
  }
});

test("the page may write to the clipboard, and has no other permission, no device and no download", async () => {
  const { window, seen, electron } = await launch();
  expect(seen.checkDevice({ deviceType: "usb", origin: window.url })).toBe(false);
  expect(emitCancellable(electron.session.defaultSession, "will-download")).toBe(true);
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
  await until(() => seen.notifications.length > before);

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

test("what leaves the computer takes the system's proxy", async () => {
  proxyEnvironment();
  const { ask, exposed, world } = await launch();
  const proxy = await startProxy(null, { status: 403 });
  world.proxy = `PROXY ${proxy.address}`;
  await ask("workspace.create", { kind: "live" });
  await exposed.bureau.call("lists.download", { urls: [`https://${HOST}/sdn.xml`] });
  expect(proxy.asked).toMatchObject([{ target: `${HOST}:443` }]);
});

test("a window that crashed is opened again when the person says so, and the log tells why", async () => {
  const { window, electron, nextBox, data, seen } = await launch();
  const crash = () => {
    const details = { reason: "oom", exitCode: 5 };
    window.webContents.emit("render-process-gone", {}, details);
    electron.app.emit("render-process-gone", {}, window.webContents, details);
  };
  crash();
  (await nextBox()).press("Open the board");
  await until(() => window.loads.length === 2);

  window.hide();
  crash();
  expect([window.visible, seen.boxes]).toEqual([false, []]);
  electron.app.emit("activate");
  expect((await nextBox()).detail).toContain("before you place it again");
  const log = () => readFileSync(join(data, "bureau-logs", "bureau.log"), "utf8");
  await until(() => log().includes('"event":"process.gone","process":"window","reason":"oom"'));
});

test("an error that nothing caught is told once, and the desk goes on", async () => {
  const { signal, nextBox, seen, ask } = await launch();
  signal("uncaughtException");
  signal("uncaughtException");
  expect((await nextBox()).message).toBe("Bureau met an unexpected error");
  expect([seen.boxes, (await ask("workspace.state")).phase]).toEqual([[], "absent"]);
});

test("a second launch ends at once, and brings the first one's window forward", async () => {
  const first = await launch();
  const second = electronStandIn({ profile: first.profile, isFirstInstance: false });
  runMainBundle(second.electron);
  second.becomeReady();
  first.electron.app.emit("second-instance");
  expect(second.seen).toMatchObject({ exits: [0], windows: [] });
  expect(first.window.focuses).toBe(1);
});
