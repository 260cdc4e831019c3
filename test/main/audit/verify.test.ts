import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { appendAudit } from "../../../src/main/audit/log.ts";
import { verifyAudit } from "../../../src/main/audit/verify.ts";
import { databaseOf, deskWithSimulators } from "../../support/desk.ts";
import { placeAt } from "../../support/orders.ts";
import { scratchFolder } from "../../support/scratch.ts";

async function busyDesk() {
  const opened = await deskWithSimulators();
  const order = await placeAt(opened.call, "Alder");
  await opened.call("orders.note", {
    id: order.id,
    text: "Half a pair \ud83d and a \u0000 are hashed as they are stored.",
  });
  const { id } = await opened.call("customers.create", { kind: "person", name: "Sample Müller" });
  await opened.call("customers.changeCase", { id, state: "rejected", reason: 'A "reason"\n\ud83d\u0000 é' });
  await opened.call("history.saveView", { name: "Failed", filter: { status: "failed" } });
  return { ...opened, order, db: await databaseOf(opened.folder) };
}

const TAMPERINGS = [
  ["UPDATE audit SET actor = 'someone else' WHERE seq = 3", /Entry 3 was altered/],
  ["DELETE FROM audit WHERE seq = 3", /Entry 3 is missing/],
  [
    "UPDATE audit SET seq = -seq WHERE seq IN (2, 3); UPDATE audit SET seq = 5 + seq WHERE seq < 0",
    /Entry 2/,
  ],
  ["UPDATE orders SET record = json_set(record, '$.receive.amount', '1')", /Order B-\S+ no longer agrees/],
  ["DELETE FROM orders", /Order B-\S+ has audit entries, but was removed/],
  ["INSERT INTO orders (id, record, search_text) VALUES ('B-NEW', '{}', '')", /Order B-NEW no longer agrees/],
  [
    "UPDATE parties SET record = json_set(record, '$.fields.lastName', 'Other')",
    /dossier of P-\S+ no longer agrees/,
  ],
  [
    "UPDATE order_comparisons SET record = json_remove(record, '$.quotes[0]')",
    /quotes for B-\S+ no longer agrees/,
  ],
  ["DELETE FROM order_comparisons", /quotes for B-\S+ has audit entries, but was removed/],
  ["DELETE FROM parties", /dossier of P-\S+ has audit entries, but was removed/],
  ["UPDATE cases SET record = json_set(record, '$.state', 'approved')", /case of P-\S+ no longer agrees/],
  ["DELETE FROM cases", /case of P-\S+ has audit entries, but was removed/],
];

test("an altered, removed or reordered entry is found, and so is an edited, added or removed record", async () => {
  const { call, db } = await busyDesk();
  expect(await call("audit.verify")).toMatchObject({ ok: true, problem: null });
  db.pragma("foreign_keys = OFF");
  for (const [tampering, expected] of TAMPERINGS) {
    db.exec(`BEGIN; ${tampering}`);
    expect(verifyAudit(db), tampering).toMatchObject({ ok: false, problem: expect.stringMatching(expected) });
    db.exec("ROLLBACK");
  }
});

test("an exported head, however it was saved, shows a cut-off or rewritten end, and allows the log to grow", async () => {
  const { call, desk, db } = await busyDesk();
  const path = join(scratchFolder(), "head.json");
  const against = async () => call("audit.verify", { headFileId: (await desk.files.offer(path)).id });
  const head = await call("audit.head");
  await desk.files.saveAs((await call("audit.exportHead")).id, path);
  await call("history.removeView", { name: "failed" });
  expect(await against()).toEqual({ ok: true, entries: head.entries + 1, problem: null, head });

  writeFileSync(
    path,
    `\ufeff  Entries  ${head.entries}\r\n  Hash     ${head.hash.toUpperCase()}\r\n`,
    "utf16le",
  );
  db.prepare("DELETE FROM audit WHERE seq >= ?").run(head.entries);
  expect(verifyAudit(db).ok).toBe(true);
  expect((await against()).problem).toMatch("its end was cut off");

  const entry = { at: "", actor: "someone", action: "view.saved", subject: "view/Failed", text: "" };
  db.transaction(() => appendAudit(db, entry))();
  expect(verifyAudit(db, head).problem).toMatch("the log was rewritten");

  writeFileSync(path, JSON.stringify(head).slice(0, -10));
  await expect(against()).rejects.toThrow("head.json is not an exported head");
});

test("entries come newest first in pages, by actor, topic or the id of their subject", async () => {
  const { call, order } = await busyDesk();
  const { entries: all } = await call("audit.list");
  const first = await call("audit.list", { limit: 3 });
  const rest = await call("audit.list", { before: first.next });
  expect([...first.entries, ...rest.entries]).toEqual(all);
  expect(all[0]).toMatchObject({ seq: all.length, action: "view.saved" });
  const ofOrder = all.filter(({ subject }) => subject === `order/${order.id}`);
  for (const filter of [{ subject: order.id.toLowerCase() }, { topic: "order" }]) {
    expect((await call("audit.list", filter)).entries).toEqual(ofOrder);
  }
  expect((await call("audit.list", { actor: "nobody" })).entries).toEqual([]);
  expect(await call("audit.choices")).toEqual({
    actors: [...new Set(all.map(({ actor }) => actor))].sort(),
    topics: expect.arrayContaining(["connection", "order", "party", "view"]),
  });
});
