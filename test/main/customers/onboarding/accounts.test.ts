import { expect, test, vi } from "vitest";
import { accountAt, accountsOf } from "../../../../src/main/customers/onboarding/accounts.ts";
import { nextVisitMs } from "../../../../src/main/customers/onboarding/schedule.ts";
import { HOUR_MS, MINUTE_MS, toInstant } from "../../../../src/shared/time.ts";
import { databaseOf, deskOn } from "../../../support/desk.ts";
import { loseReplyTo, office } from "./office.ts";

async function linkable() {
  const opened = await office();
  opened.remote.things.push({ key: "account", id: "x7", payload: "Old name" }, { key: "email", id: "x8" });
  return opened;
}

test("a linked account is updated or left where it holds something, never added to twice", async () => {
  const { ask, submit, addDirector, remote } = await linkable();
  await addDirector("Ruiz");
  expect(await ask("link", { input: { token: " token-of-x7\n" } })).toMatchObject({
    remoteId: "x7",
    linked: true,
  });
  expect((await submit()).submission.steps).toMatchObject([
    { change: "update", state: "done" },
    { change: "create", state: "found" },
    { change: "create", state: "done" },
  ]);
  expect(remote.things.map(({ payload }) => payload)).toEqual([undefined, "Sample Ltd", "Ruiz"]);
});

test("a wrong or missing token leaves the one that works", async () => {
  const { ask } = await linkable();
  await ask("link", { input: { token: "token-of-x7" } });
  await expect(ask("link", { input: { token: "mistyped" } })).rejects.toThrow("not known");
  await expect(ask("link", { input: {} })).rejects.toMatchObject({
    field: "token",
    message: "Token is missing.",
  });
  expect((await ask("refresh")).problem).toBeNull();
});

test("one account cannot be two customers', and trading finds it under the one", async () => {
  const { ask, call, id, folder } = await linkable();
  const other = await call("customers.create", { kind: "person", name: "Sam Sample" });
  const input = { token: "token-of-x7" };
  await ask("link", { customerId: id.toLowerCase(), input });
  await expect(ask("link", { customerId: other.id, input })).rejects.toThrow("linked to Sample Ltd already");
  const db = await databaseOf(folder);
  expect(accountsOf(db, "REG")).toMatchObject([{ customerId: id }]);
  expect(await accountAt({ db }, id, "REG")).toMatchObject({ remoteId: "x7" });
  expect(await accountAt({ db }, other.id, "reg")).toBeNull();
});

test("a sync polls until the account is settled, moves the case, and tells of it once", async () => {
  const { call, id, submit, remote, events } = await office();
  const caseState = async () => (await call("customers.get", { id })).case.state;
  await submit();
  expect(await caseState()).toBe("waiting_provider");
  remote.requests.length = 0;
  await call("orders.sync");
  remote.state = "approved";
  await call("orders.sync");
  await call("orders.sync");
  expect(remote.requests).toEqual(["read poll", "read poll"]);
  expect(await caseState()).toBe("approved");
  expect(events.filter(({ type }) => type === "notice")).toMatchObject([
    { title: "Sample Ltd: approved at reg", route: `/customers/${id}` },
  ]);
});

test("a submission that was cut off goes on by itself at the next start", async () => {
  const { desk, folder, submit, remote, id } = await office();
  loseReplyTo(remote, "run account");
  await submit();
  await desk.close();
  const { call } = deskOn(folder, { poll: true });
  await call("workspace.open");
  await vi.waitFor(async () => {
    const { accounts } = await call("onboarding.list", { customerId: id });
    expect(accounts).toMatchObject([
      { submission: { state: "done" }, standing: { state: "waiting_on_provider" } },
    ]);
  }, 15_000);
  expect(remote.things).toHaveLength(2);
});

test("an account that does not move is asked about less and less often", () => {
  const account = { remoteId: "1", standing: { state: "waiting_on_customer" }, changedAt: toInstant(0) };
  const pauseAt = (nowMs, kind = "live") => nextVisitMs(account, null, kind, nowMs) - nowMs;
  expect([0, HOUR_MS, 100 * HOUR_MS].map((nowMs) => pauseAt(nowMs))).toEqual([
    MINUTE_MS,
    6 * MINUTE_MS,
    HOUR_MS,
  ]);
  expect(pauseAt(0, "practice")).toBe(2_000);
});

test("an action needs its fields and its confirmation, and a double click sends it once", async () => {
  const { ask, submit, remote } = await office();
  await submit();
  const close = { actionId: "close", input: { reason: "moved" }, confirmed: true };
  await expect(ask("act", { ...close, confirmed: false })).rejects.toThrow(
    "This is for good. Confirm it first.",
  );
  await expect(ask("act", { ...close, input: {} })).rejects.toMatchObject({ field: "reason" });
  await expect(ask("act", { actionId: "fetch" })).rejects.toThrow("does not offer that");
  await Promise.all([ask("act", close), ask("act", close)]);
  expect(remote.requests.filter((name) => name.startsWith("act"))).toEqual(["act close"]);
  expect((await ask("prepare")).standing.state).toBe("closed");
});

test("an action whose reply is lost is called unknown, and the account is read to show what became of it", async () => {
  const { ask, submit, remote } = await office();
  await submit();
  loseReplyTo(remote, "act close");
  const closing = ask("act", { actionId: "close", input: { reason: "moved" }, confirmed: true });
  await expect(closing).rejects.toMatchObject({ code: "outcome_unknown" });
  expect((await ask("prepare")).standing.state).toBe("closed");
});

test("a listed file can be fetched back", async () => {
  const { ask, call, submit } = await office();
  await submit();
  const { file } = await ask("act", { actionId: "fetch", itemId: "f1" });
  expect(atob((await call("files.read", { id: file.id, offset: 0 })).base64)).toBe("hello");
});
