import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  memoryStore,
  practiceRoster,
  startSimulators,
} from "../../../../src/main/practice/simulators/server.ts";
import { HOUR_MS, systemClock } from "../../../../src/shared/time.ts";
import { deskOn } from "../../../support/desk.ts";
import { emitCancellable, LAPTOP } from "../../../support/electron-stand-in.mjs";
import { placeAt } from "../../../support/orders.ts";
import { scratchFolder } from "../../../support/scratch.ts";
import { startScriptedServer } from "../../../support/scripted-server.ts";
import { launch, pretendPlatform, until } from "./launching.ts";

const MONITOR = { x: 1440, y: 0, width: 2560, height: 1440 };
const STAFF = { name: "Sample Person", role: "administrator", password: "a password for tests" };

/** A live desk with an order on its way, whose provider answers only at `answer()`. */
async function placing() {
  const roster = practiceRoster({ latencyMs: 0, paysItselfAfterMs: null });
  const simulators = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
  onTestFinished(() => simulators.close());
  async function relay({ path, method, headers, text }) {
    const reply = await simulators.fetch(
      new Request(simulators.origin + path, { method, headers, body: text }),
    );
    return { status: reply.status, body: await reply.text() };
  }
  const held = Promise.withResolvers();
  const create = (request) => held.promise.then(() => relay(request));
  const provider = await startScriptedServer({ ccies: relay, price: relay, order: relay, create });
  const host = await launch();
  await host.ask("workspace.create", { kind: "live" });
  const { input } = simulators.connections().find(({ input }) => input.provider === "fixedfloat");
  const baseUrl = input.baseUrl.replace(simulators.origin, provider.origin);
  await host.ask("connections.add", { name: "ff", input: { ...input, baseUrl } });
  const placed = placeAt(host.ask, "ff");
  await until(() => provider.received("create").length > 0);
  async function answer() {
    held.resolve();
    await placed;
  }
  /** As the next owner finds them, which also shows that the workspace was let go. */
  async function savedStatuses() {
    const { call } = deskOn(host.data);
    await call("workspace.open");
    return (await call("orders.list")).orders.map(({ status }) => status);
  }
  return { ...host, provider, answer, savedStatuses };
}

test("quitting warns of an order that is being placed, and then of one that is being watched", async () => {
  const { electron, seen, window, nextBox, answer, exited } = await placing();
  electron.app.quit();
  electron.app.quit();
  const warning = await nextBox();
  expect(warning).toMatchObject({ message: "An order is being placed", defaultId: 0, cancelId: 0 });
  expect(seen.boxes).toEqual([]);
  warning.press("Keep Bureau open");
  await answer();
  expect([window.visible, seen.exits]).toEqual([true, []]);

  seen.tray.menu.choose("Quit Bureau");
  const word = await nextBox();
  expect(word.message).toBe("An order is still being watched");
  word.press("Quit Bureau");
  await exited();
});

test.each([
  [
    "a person who insists",
    async ({ electron, nextBox, window }) => {
      electron.app.quit();
      (await nextBox()).press("Quit after the answer");
      await until(() => window.destroyed);
      electron.app.emit("second-instance");
    },
  ],
  ["a shutdown", ({ electron }) => expect(emitCancellable(electron.powerMonitor, "shutdown")).toBe(true)],
  ["a Windows log-off", ({ window }) => expect(emitCancellable(window, "query-session-end")).toBe(true)],
  ["SIGTERM", ({ signal }) => signal("SIGTERM")],
])("for %s, Bureau ends once the order has its answer on disk", async (_, quit) => {
  const host = await placing();
  await quit(host);
  await until(async () => (await host.ask("workspace.state")).phase === "closed");
  expect([host.seen.exits, host.seen.boxes]).toEqual([[], []]);
  await host.answer();
  await host.exited();
  expect(await host.savedStatuses()).toEqual(["awaiting_deposit"]);
  expect(host.provider.received("create")).toHaveLength(1);
  expect(readFileSync(join(host.data, "bureau-logs", "bureau.log"), "utf8")).toMatch(/"stopped"}\n$/);
});

test("closing the window hides it, which is explained once, and with no workspace it quits", async () => {
  const first = await launch();
  await first.ask("workspace.create", { kind: "live" });
  first.window.close();
  const box = await first.nextBox();
  expect(box.detail).toContain("by starting Bureau again");
  box.press("Close the window");
  await until(() => !first.window.visible);
  expect((await first.ask("workspace.state")).phase).toBe("open");
  expect(emitCancellable(first.window, "query-session-end")).toBe(false);
  first.electron.app.quit();
  await first.exited();

  const { window, seen, electron } = await launch({ data: first.data, profile: first.profile });
  const waysBack = [
    () => seen.tray.emit("click"),
    () => seen.tray.menu.choose("Open Bureau"),
    () => electron.app.emit("second-instance"),
  ];
  for (const open of waysBack) {
    window.close();
    expect([window.visible, seen.boxes]).toEqual([false, []]);
    open();
    expect(window.visible).toBe(true);
  }

  const empty = await launch();
  expect(empty.seen.tray.toolTip).toContain("Not watching");
  empty.window.close();
  await empty.exited();
});

test("the badge is the sum of the side bar's counts, and goes on counting behind a closed window's lock", async () => {
  const { ask, seen, window, nextBox } = await launch();
  await ask("workspace.create", { kind: "practice" });
  async function sideBar() {
    const { orders } = await ask("orders.board");
    const { notices } = await ask("notices.list", { needsPerson: true });
    const [{ waiting }, { counts }] = [await ask("approvals.list"), await ask("customers.counts")];
    const flagged = orders.filter(({ attention }) => attention.length > 0);
    return flagged.length + notices.length + waiting.length + counts.review_due;
  }
  await until(async () => seen.badgeCount > 0 && seen.badgeCount === (await sideBar()));
  await ask("staff.add", STAFF);
  const [{ name }] = (await ask("connections.list")).connections;
  await placeAt(ask, name);
  const before = seen.badgeCount;
  window.close();
  (await nextBox()).press("Close the window");
  await until(() => !window.visible);

  // Long enough for the idle lock, and for orders to be stuck.
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3 * HOUR_MS, shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  expect((await ask("workspace.state")).seat.phase).toBe("locked");
  await until(() => seen.badgeCount !== before);
  expect(seen.tray.toolTip).toBe(`Bureau: ${seen.badgeCount} things need a person (practice desk)`);
  expect(window.visible).toBe(false);
  await ask("staff.signIn", { name: STAFF.name, password: STAFF.password });
  await until(async () => seen.badgeCount === (await sideBar()));
});

test("on Windows the id is the installer's, and the taskbar's mark returns with the window", async () => {
  pretendPlatform("win32");
  const { ask, seen, window } = await launch();
  expect(seen.appUserModelId).toBe("app.bureau.console");
  expect(window.overlay).toBeNull();
  await ask("workspace.create", { kind: "practice" });
  await until(() => window.overlay);
  window.hide();
  seen.tray.emit("click");
  expect(window.overlay.description).toMatch(/^\d+ things? needs? a person/);
});

test("on macOS the menus and the icon are the system's kind, and a full screen is left before hiding", async () => {
  pretendPlatform("darwin");
  const { seen, window } = await launch();
  expect(seen.menu.template[0].submenu.map(({ role, label }) => role ?? label)).toEqual(
    expect.arrayContaining(["about", "Settings…", "hide", "quit"]),
  );
  expect(seen.tray.icon).toMatch(/Template\.png$/);
  window.fullScreen = true;
  window.close();
  await until(() => !window.visible);
  expect([window.fullScreen, seen.exits]).toEqual([false, []]);
});

test("the window opens where it was left, unless that display has gone", async () => {
  const profile = scratchFolder();
  writeFileSync(join(profile, "window.json"), '{"bounds": {"x": 1e99');
  const first = await launch({ profile, displays: [LAPTOP, MONITOR] });
  expect(first.window.bounds).toEqual({ x: 40, y: 20, width: 1360, height: 860 });
  const onMonitor = { x: 1500, y: 100, width: 2000, height: 700 };
  first.window.setBounds(onMonitor);
  first.window.maximize();
  first.electron.app.quit();
  await first.exited();

  const fetchedBack = { x: 0, y: 100, width: 1440, height: 700 };
  expect((await launch({ profile })).window.options).toMatchObject(fetchedBack);
  const { window, world, electron } = await launch({ profile, displays: [LAPTOP, MONITOR] });
  expect([window.bounds, window.maximized]).toEqual([onMonitor, true]);
  window.maximized = false;
  world.displays = [LAPTOP];
  electron.screen.emit("display-removed");
  expect(window.bounds).toEqual(fetchedBack);
});

test("the menu leads to screens and lists, saves diagnostics unless locked, and opens the logs", async () => {
  const { seen, window, exposed, deliver, world, ask, data, nextBox } = await launch();
  const keys = seen.menu.items.flatMap(({ accelerator }) => accelerator ?? []);
  expect(new Set(keys).size).toBe(keys.length);
  const heard = [];
  exposed.bureau.subscribe((event) => heard.push(event.route ?? event.command));
  window.sent.length = 0;
  window.hide();
  for (const label of ["New order", "Settings…", "History", "Find…", "Keyboard shortcuts"])
    seen.menu.choose(label);
  deliver();
  expect([heard, window.visible]).toEqual([["/new", "/settings", "/history", "palette", "shortcuts"], true]);

  window.webContents.emit("context-menu", {}, { isEditable: true, editFlags: { canPaste: true } });
  expect(seen.popups).toEqual([expect.arrayContaining([{ role: "paste", enabled: true }])]);

  world.savePath = join(scratchFolder(), "saved.json");
  await seen.menu.choose("Save diagnostics…");
  expect(JSON.parse(readFileSync(world.savePath, "utf8"))).toMatchObject({ host: "electron" });
  await seen.menu.choose("Open logs folder");
  expect(seen.opened).toEqual([join(data, "bureau-logs")]);

  await ask("workspace.create", { kind: "live" });
  await ask("staff.add", STAFF);
  await ask("staff.lock");
  seen.menu.choose("Save diagnostics…");
  expect((await nextBox()).detail).toContain("Sign in first");
});
