import { expect, test } from "vitest";
import { bureauJson } from "../../support/command.ts";
import { databaseOf, deskOn, deskWithSimulators } from "../../support/desk.ts";
import { placeAt } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { PASSWORD, staffedDesk } from "./staffed.ts";

const MINUTE_MS = 60_000;
const staffLog = async (call) => (await call("audit.list", { topic: "staff" })).entries.reverse();

test("the last administrator cannot be removed, demoted or disabled", async () => {
  const { call, ids, seat } = await staffedDesk(["operator"]);
  const id = ids.administrator;
  const last = refusal("not_allowed", /last administrator/);
  await expect(call("staff.remove", { id })).rejects.toThrow(last);
  await expect(call("staff.change", { id, role: "reviewer" })).rejects.toThrow(last);
  await call("staff.change", { id: ids.operator, role: "administrator", disabled: true });
  await expect(call("staff.change", { id, disabled: true })).rejects.toThrow(last);

  await call("staff.change", { id: ids.operator, disabled: false });
  await call("staff.change", { id, role: "reviewer" });
  expect((await seat()).person.role).toBe("reviewer");
  await expect(call("staff.list")).rejects.toThrow(refusal("forbidden"));
});

test("a name cannot pass for Bureau or for anyone who has or had an account", async () => {
  const { call, ids } = await staffedDesk(["operator"]);
  await call("staff.remove", { id: ids.operator });
  for (const name of ["B.ureau ", "Bure\u0430u", "ADMINISTRATÖR", "operator", "a\u202eb"]) {
    const adding = call("staff.add", { name, role: "reviewer", password: PASSWORD });
    await expect(adding, name).rejects.toMatchObject({ code: "invalid_input", field: "name" });
  }
});

test("wrong passwords are slowed alike for known and unknown names, across processes and for readers", async () => {
  const { call, signIn, clock, folder } = await staffedDesk();
  const reader = deskOn(folder, { owner: null, clock });
  await reader.call("workspace.open");
  const guesses = (name) =>
    Promise.all([1, 2, 3, 4].map(() => reader.desk.call("staff.signIn", { name, password: "a guess" })));
  const answers = await guesses("administrator");
  expect(answers.map(({ error }) => error.code)).toEqual([
    ...Array(3).fill("sign_in_failed"),
    "sign_in_delayed",
  ]);
  expect(await guesses("a secret in the wrong field")).toEqual(answers);

  await expect(signIn("Administrator")).rejects.toThrow(refusal("sign_in_delayed", /5 seconds/));
  clock.advance(5_000);
  await expect(signIn("administrator", "a guess")).rejects.toThrow(refusal("sign_in_failed"));
  await expect(signIn("administrator")).rejects.toThrow(refusal("sign_in_delayed", /10 seconds/));
  clock.advance(10_000);
  await signIn("administrator");

  const log = await staffLog(call);
  expect(log.filter(({ action }) => action === "staff.refused")).toHaveLength(7);
  expect(log.at(-1)).toMatchObject({ action: "staff.signed_in", actor: "administrator" });
  expect((await call("audit.verify")).ok).toBe(true);
  const db = await databaseOf(folder);
  const stored = ["staff", "sign_in_failures", "audit"].map((table) =>
    db.prepare(`SELECT * FROM ${table}`).all(),
  );
  expect(JSON.stringify(stored)).not.toMatch(/a password for|a guess|secret/);
});

test("a reset or a disabling ends a sign-in elsewhere at once, and changing one's own password does not", async () => {
  const { call, ids, folder, seat, signIn } = await staffedDesk(["reviewer"]);
  const other = deskOn(folder, { owner: null });
  await other.call("workspace.open");
  const password = "another password for tests";
  await other.call("staff.signIn", { name: "reviewer", password: PASSWORD });
  await call("staff.resetPassword", { id: ids.reviewer, password });
  await expect(other.call("orders.list")).rejects.toThrow(refusal("sign_in_required"));
  await other.call("staff.signIn", { name: "reviewer", password });
  await call("staff.change", { id: ids.reviewer, disabled: true });
  await expect(other.call("orders.list")).rejects.toThrow(refusal("sign_in_required"));
  await expect(signIn("reviewer", password)).rejects.toThrow(refusal("sign_in_failed"));

  await expect(call("staff.changePassword", { current: "a guess", password })).rejects.toMatchObject({
    field: "current",
  });
  await call("staff.changePassword", { current: PASSWORD, password });
  expect((await seat()).phase).toBe("taken");
  await signIn("administrator", password);
});

test("only a person's activity puts off the idle lock", async () => {
  const { call, clock, seat, signIn } = await staffedDesk();
  await call("settings.change", { idleLockMinutes: 5 });
  clock.advance(4 * MINUTE_MS);
  await call("staff.touch");
  clock.advance(4 * MINUTE_MS);
  await call("orders.board");
  clock.advance(MINUTE_MS);
  await expect(call("staff.touch")).rejects.toThrow(refusal("sign_in_required"));
  expect(await seat()).toEqual({ phase: "locked", name: "administrator" });
  await signIn("administrator");
  expect((await staffLog(call)).map(({ action }) => action)).toEqual([
    "staff.added",
    "staff.locked",
    "staff.signed_in",
  ]);
});

test("an order bears the name of who placed it, and one that is under way at a lock is saved untold", async () => {
  const { call, events } = await deskWithSimulators();
  const first = { name: "Sample Admin", password: PASSWORD };
  await expect(call("staff.add", { ...first, role: "operator" })).rejects.toMatchObject({ field: "role" });
  await call("staff.add", { ...first, role: "administrator" });
  const { quotes } = await call("quotes.compare", {
    from: "BTC",
    to: "USDT:TRX",
    side: "send",
    amount: "0.05",
  });
  const lockingAtOnce = async (name, input) => {
    const answer = call(name, input);
    if (name === "orders.place") {
      await call("staff.lock");
      events.length = 0;
    }
    return answer;
  };
  const order = await placeAt(lockingAtOnce, quotes[0].connection);
  expect(order).toMatchObject({ operator: "Sample Admin", status: "awaiting_deposit" });
  expect(JSON.stringify(events)).not.toContain(order.id);
});

test("with accounts the command signs in, also for a backup", async () => {
  const { desk, folder: data } = await staffedDesk();
  await desk.close();
  const as = (name) => ({ data, env: { BUREAU_USER: name, BUREAU_PASSWORD: PASSWORD } });
  const backup = ["backup", `${scratchFolder()}/copy`];
  expect(await bureauJson(backup, { data })).toMatchObject({
    status: 1,
    json: { error: { code: "sign_in_required" } },
  });
  const input = JSON.stringify({ password: PASSWORD });
  const added = await bureauJson(["staff", "add", "Script", "--role", "reviewer"], {
    ...as("administrator"),
    input,
  });
  expect(added.json).toMatchObject({ name: "Script", role: "reviewer" });
  expect((await bureauJson(backup, as("script"))).json.error.code).toBe("forbidden");
  expect((await bureauJson(backup, as("administrator"))).status).toBe(0);
}, 90_000);
