import diagnostics from "node:diagnostics_channel";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openArchive, unlockArchive, unpackArchive } from "../../../../src/main/backup/archive.ts";
import { verifyBundle } from "../../../../src/main/history/bundle/verify.ts";
import { openDatabase } from "../../../../src/main/store/database.ts";
import { unlockFolder } from "../../../../src/main/workspace/folder.ts";
import { workspaceNeededFor } from "../../../../src/shared/contract/call.ts";
import { CONTRACT } from "../../../../src/shared/contract/index.ts";
import { DAY_MS } from "../../../../src/shared/time.ts";
import { approvedAtCoinify, COINIFY_FIELDS } from "../../../support/coinify-customers.ts";
import { bureauJson } from "../../../support/command.ts";
import { databaseOf, deskWithSimulators, PASSPHRASE } from "../../../support/desk.ts";
import { placeAt, TRON_ADDRESS } from "../../../support/orders.ts";
import { refusal } from "../../../support/refusal.ts";
import { scratchFolder } from "../../../support/scratch.ts";
import { elsewhere, saved } from "../../backup/backed-up.ts";

const SLOW = { timeout: 120_000 };
const passphrase = "for the reviewer alone";
const DAY = "2026-03-02";

/** One order on each of three days, and a bundle of the middle one, with other entries between its own. */
async function bundled() {
  let shiftMs = Date.parse(`${DAY}T12:00:00Z`) - DAY_MS - Date.now();
  const source = await deskWithSimulators({ clock: { nowMs: () => Date.now() + shiftMs } });
  const orders = [];
  for (const reference of ["day-before", "day-within", "day-after"]) {
    orders.push(await placeAt(source.call, "FixedFloat", { reference }));
    shiftMs += DAY_MS;
  }
  const [, order] = orders;
  const customer = await approvedAtCoinify(source.call);
  await source.call("orders.note", { id: order.id, text: "A later note." });
  await source.call("settings.change", { tolerancePercent: "1" });
  const head = await source.call("audit.head");
  const made = await source.call("bundles.create", { from: DAY, to: DAY, desk: "Sample desk", passphrase });
  return { source, orders, order, customer, head, path: await saved(source, made) };
}

/** Its database, opened as a reviewer with the passphrase could. */
async function unpacked(path) {
  const archive = await openArchive("bundle", {
    name: "bundle",
    bytes: statSync(path).size,
    path,
    key: null,
  });
  const key = await unlockArchive(archive, passphrase);
  const databasePath = join(scratchFolder(), "bundle.db");
  const label = await unpackArchive(archive, key, databasePath, { progress() {} });
  const db = openDatabase(databasePath, key);
  onTestFinished(() => void db.close());
  return { db, label };
}

test(
  "another Bureau reads and verifies a bundle, and no call of the contract opens a socket",
  SLOW,
  async () => {
    const { source, order, customer, head, path } = await bundled();
    const reviewer = elsewhere({ poll: true });
    await expect(reviewer.openBundle(path, { passphrase: PASSPHRASE })).rejects.toThrow(
      refusal("wrong_passphrase"),
    );
    await expect(reviewer.restore(path)).rejects.toThrow(refusal("invalid_input", /is a review bundle/));
    const { timeline, comparison } = await source.call("orders.get", { id: order.id });
    await source.desk.close();

    let sockets = 0;
    const count = () => sockets++;
    const channels = ["net.client.socket", "udp.socket", "tracing:net.server.listen:asyncStart"];
    for (const name of channels) diagnostics.subscribe(name, count);
    onTestFinished(() => channels.map((name) => diagnostics.unsubscribe(name, count)) && undefined);

    const { bundle, state } = await reviewer.openBundle(path, { passphrase });
    expect(bundle).toMatchObject({
      desk: "Sample desk",
      orders: 1,
      entries: timeline.length,
      head,
      problem: null,
    });
    expect((await reviewer.call("orders.list", { search: "later note" })).orders).toMatchObject([
      { id: order.id },
    ]);
    expect(await reviewer.call("orders.get", { id: order.id })).toMatchObject({ timeline, comparison });
    expect(await reviewer.call("audit.verify")).toMatchObject({ ok: true });

    const input = {
      ...{
        id: order.id,
        name: "FixedFloat",
        connection: "FixedFloat",
        customerId: customer.id,
        text: "A note.",
      },
      ...{ asset: "BTC", address: TRON_ADDRESS, quoteId: order.quoted.quoteId, format: "csv" },
    };
    const answered = [];
    const leaving = ["bundles.close", "workspace.create", "workspace.switch"];
    for (const [name, { access }] of Object.entries(CONTRACT).filter(([name]) => !leaving.includes(name))) {
      const result = await reviewer.desk.dispatch(name, input);
      if (result.ok) answered.push(name);
      else expect(result.error.code, name).not.toBe("internal");
      if (workspaceNeededFor(access) === "owned") expect(result.ok, name).toBe(false);
    }
    expect(answered).toEqual(
      expect.arrayContaining(["history.report", "history.printReceipt", "history.export", "audit.list"]),
    );
    expect(answered).not.toContain("backups.create");
    const quoting = reviewer.call("quotes.compare", { from: "BTC", to: "ETH", side: "send", amount: "1" });
    await expect(quoting).rejects.toThrow(refusal("read_only", /review bundle/));
    expect(sockets).toBe(0);
    await fetch(source.simulators.origin);
    expect(sockets, "the count of a connection that was made on purpose").toBe(1);

    expect(await reviewer.call("bundles.close")).toMatchObject({ phase: "absent", bundle: null });
    expect([state.folder, reviewer.folder].filter(existsSync)).toEqual([]);
  },
);

test(
  "once decrypted, a bundle holds no secret, ticket, dossier or other order, and shows any change",
  SLOW,
  async () => {
    const { source, orders, order, customer, head, path } = await bundled();
    const { vault, databaseKey } = await unlockFolder(source.folder, { passphrase: PASSPHRASE });
    const workspace = await databaseOf(source.folder);
    const column = (sql) => workspace.prepare(sql).pluck().all();
    const stored = [...vault.all().values()];
    const forbidden = [
      ...stored.flatMap((value) => (value.startsWith("{") ? Object.values(JSON.parse(value)) : value)),
      ...column("SELECT token FROM order_handles"),
      ...column("SELECT ticket FROM order_tickets"),
      ...[databaseKey.toString("hex"), COINIFY_FIELDS.person.email, customer.id, orders[0].id, orders[2].id],
    ];
    const { db, label } = await unpacked(path);

    const problemAfter = (sql, exported = undefined) => {
      db.exec(`BEGIN; ${sql}`);
      const { problem } = verifyBundle(db, label, exported, () => {});
      db.exec("ROLLBACK");
      return problem;
    };
    expect(problemAfter("", head)).toBeNull();
    expect(problemAfter("", { ...head, hash: "0".repeat(64) })).toMatch(/rewritten/);
    expect(problemAfter("UPDATE audit SET actor = 'another'")).toMatch(/altered/);
    expect(problemAfter("DELETE FROM audit WHERE action = 'order.note'")).toMatch(/missing/);
    expect(problemAfter(`UPDATE withheld_entries SET digest = x'00' WHERE seq = ${head.entries}`)).toMatch(
      /head/,
    );
    expect(problemAfter("UPDATE orders SET record = json_set(record, '$.send.amount', '9')")).toMatch(
      /agrees/,
    );

    db.pragma("journal_mode = DELETE");
    db.pragma("rekey = ''");
    const plain = readFileSync(db.name, "latin1") + JSON.stringify(label);
    expect(plain).toContain(order.id);
    expect(stored.length).toBeGreaterThan(3);
    expect(forbidden.filter((secret) => plain.includes(secret))).toEqual([]);
  },
);

test("imported orders show and verify in a bundle", SLOW, async () => {
  const source = await deskWithSimulators();
  const { id } = await placeAt(source.call, "FixedFloat");
  const exported = await saved(source, await source.call("history.export", { format: "json" }));
  const importer = elsewhere();
  await importer.call("workspace.create", { kind: "live" });
  await importer.call("history.import", { fileId: (await importer.desk.files.offer(exported)).id });
  const path = await saved(
    importer,
    await importer.call("bundles.create", { desk: "Sample desk", passphrase }),
  );
  expect((await importer.openBundle(path, { passphrase })).bundle).toMatchObject({
    orders: 1,
    problem: null,
  });
  expect((await importer.call("orders.list")).orders).toMatchObject([{ id }]);
  expect(await importer.call("bundles.close")).toMatchObject({ phase: "open", folder: importer.folder });
});

test("commands make a bundle, verify it and read it, with no workspace", SLOW, async () => {
  const source = await deskWithSimulators();
  const { id } = await placeAt(source.call, "FixedFloat");
  await source.desk.close();
  const file = join(scratchFolder(), "bundle");
  const input = `${passphrase}\n`;
  const made = await bureauJson(["bundle", "create", file, "--desk", "Sample desk"], {
    data: source.folder,
    input,
  });
  expect(made).toMatchObject({ status: 0, json: { orders: 1 } });
  expect(await bureauJson(["bundle", "open", file], { input })).toMatchObject({
    status: 0,
    json: { ok: true },
  });
  expect((await bureauJson(["order", "list", "--bundle", file], { input })).json.orders).toMatchObject([
    { id },
  ]);
});
