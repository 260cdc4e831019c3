import { randomUUID } from "node:crypto";
import { expect, test, vi } from "vitest";
import { appendAudit } from "../../../../src/main/audit/log.ts";
import { verifyAudit } from "../../../../src/main/audit/verify.ts";
import { toExported } from "../../../../src/main/history/export/columns.ts";
import { csvChunks } from "../../../../src/main/history/export/csv.ts";
import { finishImport } from "../../../../src/main/history/import/finishing.ts";
import { IMPORTS_SUBJECT } from "../../../../src/main/history/import/ledger.ts";
import { writeImport } from "../../../../src/main/history/import/writing.ts";
import { countOrders } from "../../../../src/main/history/listing.ts";
import { orderCalls } from "../../../../src/shared/contract/orders.ts";
import { invitesPayment, orderStatusSchema } from "../../../../src/shared/orders.ts";
import { databaseOf, deskOn, deskWithSimulators } from "../../../support/desk.ts";
import { AT, anOrder, placeAt } from "../../../support/orders.ts";
import { scratchFolder } from "../../../support/scratch.ts";
import { sourceOf } from "../../../support/tables.ts";
import { orderBook } from "../book.ts";

vi.setConfig({ testTimeout: 90_000 });

const csvOf = (orders) => [...csvChunks([orders.map((order) => toExported(order, false))])].join("");
const many = (length) => Array.from({ length }, (_, at) => anOrder({ providerOrderId: `P${at}` }));
const rowsIn = (db) => db.prepare("SELECT count(*) FROM orders").pluck().get();
const jobOn = (db) => ({ progress() {}, openDatabase: () => db });

async function importing({ desk, call }, content, input = {}) {
  const { id: fileId } = await desk.files.offer(sourceOf(content).path);
  return call("history.import", { fileId, ...input });
}

async function exchangeDesk() {
  const opened = await deskWithSimulators();
  const { connections } = await opened.call("connections.list");
  return { ...opened, connection: connections.find(({ provider }) => provider === "fixedfloat").name };
}

test("importing twice adds nothing, overwrites nothing, and a bad last row adds none", async () => {
  const opened = await exchangeDesk();
  const own = await placeAt(opened.call, opened.connection);
  const fresh = many(3);
  const file = csvOf([{ ...own, reference: "changed" }, { ...own, id: "B-TWIN" }, ...fresh, fresh[0]]);
  await expect(importing(opened, `${file}B-LAST,Live,yesterday\r\n`)).rejects.toThrow(
    /Row 8.*Nothing was imported/,
  );
  expect(await importing(opened, file)).toMatchObject({ imported: 3, skipped: 3 });
  expect(await importing(opened, file)).toMatchObject({ imported: 0, skipped: 6 });
  expect((await opened.call("orders.get", { id: own.id })).order).toEqual(own);
  expect((await opened.call("orders.get", { id: fresh[0].id })).timeline).toMatchObject([
    { action: "order.imported" },
  ]);
  const page = await opened.call("orders.list", { limit: 2 });
  expect((await opened.call("orders.list", { cursor: page.next })).orders).toHaveLength(2);
  expect(await opened.call("audit.verify")).toMatchObject({ ok: true });
});

test.each([
  ["live", { orders: 1, settled: 1, practiceLeftOut: 2, providers: [{ completed: 1 }] }],
  ["practice", { orders: 3, settled: 3, practiceLeftOut: 0, providers: [{ completed: 3 }] }],
])("imported practice orders never pass as real money in a %s workspace's report", async (kind, figures) => {
  const opened = deskOn(scratchFolder());
  await opened.call("workspace.create", { kind });
  const createdAt = "2020-01-01T12:00:00.000Z";
  const orders = many(3).map((order, at) => ({
    ...order,
    status: "completed",
    createdAt,
    fromPractice: at > 0,
  }));
  await importing(opened, csvOf(orders));
  const report = await opened.call("history.report", { to: "2020-01-01" });
  expect(report).toMatchObject(figures);
  expect(report.volumeByAsset.map((row) => row.orders)).toEqual([figures.settled, figures.settled]);
});

test("an imported order, in any status, is only ever read", async () => {
  const opened = await exchangeDesk();
  const { connection } = opened;
  const orders = orderStatusSchema.options.map((status) =>
    anOrder({ status, connection, providerOrderId: status }),
  );
  await importing(opened, csvOf(orders));
  await opened.desk.close();
  const reopened = deskOn(opened.folder);
  await reopened.call("workspace.open");
  const before = await reopened.call("orders.list");
  expect(before.orders).toHaveLength(orders.length);
  expect(before.orders.filter((order) => invitesPayment(order) || order.attention.length > 0)).toEqual([]);

  const input = { action: "cancel", providerOrderId: "X", note: "a", text: "a", control: "pay" };
  const changing = Object.entries(orderCalls).filter(
    ([, { access, input }]) => access !== "read" && "id" in input.shape,
  );
  expect(changing.length).toBeGreaterThan(10);
  for (const [name] of changing) {
    for (const { id } of orders)
      await expect(reopened.call(name, { ...input, id }), name).rejects.toThrow("was imported");
  }
  expect(await reopened.call("orders.sync")).toMatchObject({ watched: 0, checked: 0 });
  expect(await reopened.call("orders.board")).toEqual({ orders: [] });
  await reopened.call("connections.remove", { name: connection });
  expect(await reopened.call("orders.list")).toEqual(before);
});

test("the desk places orders during an import, and a cancelled one leaves nothing", async () => {
  const opened = await exchangeDesk();
  const db = await databaseOf(opened.folder);
  const jobId = randomUUID();
  const failure = importing(opened, csvOf(many(6_000)), { jobId }).catch((error) => error);
  await vi.waitFor(() => expect(rowsIn(db)).toBeGreaterThan(0), { timeout: 60_000, interval: 5 });
  const own = await placeAt(opened.call, opened.connection);
  expect((await opened.call("orders.list")).orders).toEqual([own]);
  await opened.call("jobs.cancel", { id: jobId });
  expect(await failure).toMatchObject({ code: "cancelled" });
  await vi.waitFor(() => expect(rowsIn(db)).toBe(1), { timeout: 60_000 });
  expect(verifyAudit(db)).toMatchObject({ ok: true });
});

test("a disk that fills halfway leaves no order, and the import can be made again", async () => {
  const { db } = orderBook();
  const request = { source: sourceOf(csvOf(many(900))), at: AT };
  db.pragma(`max_page_count = ${db.pragma("page_count", { simple: true }) + 250}`);
  await expect(writeImport(request, jobOn(db))).rejects.toMatchObject({ code: "storage_failed" });
  expect(rowsIn(db)).toBeGreaterThan(0);
  expect([countOrders(db, {}), verifyAudit(db)]).toMatchObject([0, { ok: true, entries: 0 }]);
  db.pragma("max_page_count = 100000");
  await finishImport({ at: AT }, jobOn(db));
  expect(await writeImport(request, jobOn(db))).toMatchObject({ imported: 900 });
});

test("cut off just after its commit, an import is whole, and an edit to it is found", async () => {
  const { db } = orderBook();
  const { commit } = await writeImport({ source: sourceOf(csvOf(many(3))), at: AT }, jobOn(db));
  const entry = {
    at: AT,
    actor: "a",
    action: "history.imported",
    subject: IMPORTS_SUBJECT,
    text: "",
    detail: commit,
  };
  db.transaction(() => appendAudit(db, entry))();
  expect([countOrders(db, {}), verifyAudit(db).ok]).toEqual([3, true]);
  const edit = db.prepare("UPDATE orders SET record = replace(record, ?, ?) WHERE seq = -2");
  edit.run('"11000"', '"99000"');
  expect(verifyAudit(db).ok).toBe(false);
  await expect(finishImport({ at: AT }, jobOn(db))).rejects.toMatchObject({ code: "workspace_damaged" });
  edit.run('"99000"', '"11000"');
  await finishImport({ at: AT }, jobOn(db));
  expect(verifyAudit(db)).toMatchObject({ ok: true, entries: 4 });
  edit.run('"11000"', '"99000"');
  expect(verifyAudit(db).problem).toMatch(/^Order B-/);
});
