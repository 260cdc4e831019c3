import Sqlite from "better-sqlite3-multiple-ciphers";
import { onTestFinished } from "vitest";
import { MIGRATIONS } from "../../../src/main/store/migrations/index.ts";
import { manualClock } from "../../support/clock.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";

/** An empty live workspace on 1 January 2026. */
export async function complianceDesk() {
  const clock = manualClock();
  const opened = deskOn(scratchFolder(), { clock });
  const { call } = opened;
  await call("workspace.create", { kind: "live" });
  const add =
    (name) =>
    (kind, title, fields = {}) =>
      call(name, { kind, name: title, fields }).then(({ id }) => id);
  return {
    ...opened,
    clock,
    customer: add("customers.create"),
    party: add("parties.create"),
    hold: (ownerId, ownedId, percent) => call("holdings.set", { ownerId, ownedId, percent }),
    names: async (query) => (await call("customers.list", query)).customers.map(({ name }) => name),
    timeline: async (id) => (await call("customers.timeline", { id })).entries.map(({ text }) => text),
  };
}

/** A migrated database in memory, for what no call of the contract reaches. */
export function bareContext() {
  const db = new Sqlite(":memory:");
  onTestFinished(() => db.close());
  for (const { sql } of MIGRATIONS) db.exec(sql);
  return { db, clock: manualClock(), actor: "a test", emit() {} };
}
