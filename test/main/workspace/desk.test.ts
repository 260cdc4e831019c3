import { expect, test, vi } from "vitest";
import { practiceRoster } from "../../../src/main/practice/simulators/server.ts";
import { databaseOf, deskOn, deskWithSimulators, PASSPHRASE } from "../../support/desk.ts";
import { placeAt, quoteAt, TRON_ADDRESS } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";

test("a practice desk opens alive, and its poller finishes an order that was placed before a restart", async () => {
  const roster = practiceRoster({ latencyMs: 0, paysItselfAfterMs: 300, stepMs: 50 });
  const first = deskOn(scratchFolder(), { roster });
  await first.call("workspace.create", { kind: "practice" });
  const { orders } = await first.call("orders.board");
  expect(orders.map(({ status }) => status)).toEqual(
    expect.arrayContaining(["completed", "action_required"]),
  );
  expect(new Set(orders.map(({ origin }) => origin))).toEqual(new Set(["sample"]));
  const { id } = await placeAt(first.call, "Alder");
  await first.desk.close();

  const second = deskOn(first.folder, { roster, poll: true });
  await second.desk.resume();
  await vi.waitUntil(
    () => second.events.some(({ order }) => order?.id === id && order.status === "completed"),
    30_000,
  );
  expect((await second.call("audit.verify")).ok).toBe(true);
});

test("beside an owner, a reader reads and a second writer is refused by name", async () => {
  const { call, folder } = await deskWithSimulators();
  const order = await placeAt(call, "Alder");
  await expect(deskOn(folder).call("workspace.open")).rejects.toThrow(refusal("workspace_busy", /a test/));

  const reader = deskOn(folder, { owner: null });
  await reader.call("workspace.open");
  expect((await reader.call("orders.list")).orders).toEqual([order]);
  await expect(reader.call("orders.note", { id: order.id, text: "x" })).rejects.toThrow(refusal("read_only"));
});

test("closing waits for the answer to an order that has left", async () => {
  const roster = practiceRoster({ latencyMs: 200, paysItselfAfterMs: null });
  const { desk, call, folder, simulators } = await deskWithSimulators({ roster });
  const placing = call("orders.place", { quoteId: (await quoteAt(call, "Alder")).id, address: TRON_ADDRESS });
  await vi.waitUntil(() => simulators.get("Alder").orders().length === 1, { interval: 5, timeout: 5_000 });
  await desk.close();

  const reader = deskOn(folder, { owner: null });
  await reader.call("workspace.open");
  expect((await reader.call("orders.get", { id: (await placing).id })).order.status).toBe("awaiting_deposit");
});

test("a console that cannot open its workspace says why, and opens it with the passphrase", async () => {
  const { desk, folder } = await deskWithSimulators();
  await desk.close();
  const locked = deskOn(folder, { passphrase: undefined, host: "browser" });
  await locked.desk.resume();

  expect(await locked.call("workspace.state")).toMatchObject({
    phase: "closed",
    problem: { code: "passphrase_required" },
  });
  await expect(locked.call("orders.board")).rejects.toThrow(refusal("no_workspace"));
  await expect(locked.call("workspace.open", { passphrase: "wrong" })).rejects.toThrow(
    refusal("wrong_passphrase"),
  );
  expect(await locked.call("workspace.open", { passphrase: PASSPHRASE })).toMatchObject({
    phase: "open",
    problem: null,
  });
});

test.each([{ owner: null }, {}])(
  "a workspace from a newer Bureau is refused by name (%o)",
  async (options) => {
    const { desk, folder } = await deskWithSimulators();
    await desk.close();
    (await databaseOf(folder)).pragma("user_version = 999");
    await expect(deskOn(folder, options).call("workspace.open")).rejects.toThrow(
      refusal("workspace_too_new", /999/),
    );
  },
);

test("a name or an input outside the contract is an error, not a crash", async () => {
  const { desk } = await deskWithSimulators();
  expect(await desk.dispatch("constructor", {})).toMatchObject({ ok: false, error: { code: "not_found" } });
  expect(await desk.dispatch("orders.get", { id: 7 })).toMatchObject({
    ok: false,
    error: { code: "invalid_input", field: "id" },
  });
});

test("a changed setting lasts, and leaves the others as they were", async () => {
  const { call } = await deskWithSimulators();
  await call("settings.change", { tolerancePercent: "1,5 %" });
  await call("settings.change", { notifications: false });
  expect(await call("settings.get")).toMatchObject({ tolerancePercent: "1.5", notifications: false });
});
