import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSecrets } from "../../../src/main/connections/links.ts";
import { getConnection } from "../../../src/main/connections/records.ts";
import { findHandle } from "../../../src/main/orders/handles.ts";
import { openDatabase } from "../../../src/main/store/database.ts";
import { needsMigration } from "../../../src/main/store/migrate.ts";
import { databasePath, unlockFolder } from "../../../src/main/workspace/folder.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { saved } from "../backup/backed-up.ts";

// `npm run fixture` writes one. Once its version is released, it is never written again.
const KEPT = join(import.meta.dirname, "../../fixtures/workspaces");

test.for(readdirSync(KEPT))("a workspace of %s opens whole", { timeout: 60_000 }, async (name) => {
  const folder = scratchFolder();
  cpSync(join(KEPT, name), folder, { recursive: true });
  const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  const { passphrase, connection, order, timeline, customer, document, head } = expected;
  const opened = deskOn(folder, { passphrase });
  const { call, desk } = opened;
  await call("workspace.open");

  expect(await call("orders.get", { id: order.id })).toMatchObject({ order, timeline, watched: true });
  expect((await call("orders.list", { search: "sample note" })).orders).toMatchObject([{ id: order.id }]);
  expect(await call("parties.get", { id: customer.id })).toMatchObject(customer);
  const copy = await saved(opened, { file: await call("documents.open", { id: document.id }) });
  expect(readFileSync(copy, "utf8")).toBe(document.text);
  writeFileSync(join(folder, "head.json"), JSON.stringify(head));
  const headFileId = (await desk.files.offer(join(folder, "head.json"))).id;
  expect(await call("audit.verify", { headFileId })).toMatchObject({ ok: true, head });
  await desk.close();

  const { databaseKey, vault } = await unlockFolder(folder, { passphrase });
  const db = openDatabase(databasePath(folder), databaseKey);
  try {
    expect(needsMigration(db)).toBe(false);
    expect(db.pragma("integrity_check", { simple: true })).toBe("ok");
    expect(findHandle(db, order.id).token).toBeTruthy();
    expect(await readSecrets(vault, getConnection(db, connection))).toHaveProperty("apiSecret");
  } finally {
    db.close();
  }
});
