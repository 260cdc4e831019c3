import { hash, randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { listConnections } from "../../../src/main/connections/records.ts";
import { unlockFolder } from "../../../src/main/workspace/folder.ts";
import { approvedAtCoinify } from "../../support/coinify-customers.ts";
import { bureauJson } from "../../support/command.ts";
import { databaseOf, deskOn, deskWithSimulators, PASSPHRASE } from "../../support/desk.ts";
import { placeAt, quoteAt, TRON_ADDRESS } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { backupOf, elsewhere, saved } from "./backed-up.ts";

const SLOW = { timeout: 120_000 };

async function emptyDesk() {
  const opened = deskOn(scratchFolder());
  await opened.call("workspace.create", { kind: "live" });
  return opened;
}

async function secretsIn(folder) {
  return (await unlockFolder(folder, { passphrase: PASSPHRASE })).vault.all();
}

test(
  "a restored desk has its documents and keys, watches its orders, and takes no old quote",
  SLOW,
  async () => {
    const source = await deskWithSimulators();
    const order = await placeAt(source.call, "FixedFloat");
    const unused = await quoteAt(source.call, "FixedFloat");
    const customer = await approvedAtCoinify(source.call);
    // Larger than two chunks of the file.
    const scan = Buffer.concat([Buffer.from("%PDF-1.4\n"), randomBytes(2_500_000)]);
    const scanPath = join(scratchFolder(), "passport.pdf");
    writeFileSync(scanPath, scan);
    const fileId = (await source.desk.files.offer(scanPath)).id;
    const document = await source.call("documents.add", { partyId: customer.id, kind: "passport", fileId });
    const bitpanda = listConnections(await databaseOf(source.folder)).find(
      (each) => each.provider === "bitpanda",
    );
    await source.call("connections.check", { name: bitpanda.name });
    const path = await backupOf(source);

    const target = elsewhere({ passphrase: undefined, host: "browser" });
    await expect(target.restore(path)).rejects.toThrow(refusal("passphrase_required"));
    const restored = elsewhere();
    expect(await restored.restore(path)).toMatchObject({
      state: { phase: "open", kind: "live" },
      warnings: [],
    });

    expect(await restored.call("orders.get", { id: order.id })).toMatchObject({ order, watched: true });
    await restored.call("orders.refresh", { id: order.id });
    const account = await restored.call("onboarding.refresh", {
      customerId: customer.id,
      connection: "Coinify",
    });
    expect(account.problem).toBeNull();
    const copy = await saved(restored, { file: await restored.call("documents.open", { id: document.id }) });
    expect(readFileSync(copy).equals(scan)).toBe(true);
    await expect(
      restored.call("orders.place", { quoteId: unused.id, address: TRON_ADDRESS }),
    ).rejects.toThrow(/quote/i);
    expect(await restored.call("audit.verify")).toMatchObject({ ok: true });

    const [before, after] = [await secretsIn(source.folder), await secretsIn(restored.folder)];
    expect([...before.keys()].filter((entry) => !after.has(entry))).toEqual([
      `${bitpanda.vaultEntry}/issued`,
    ]);
    const file = readFileSync(path);
    for (const text of [...after.values(), order.id, TRON_ADDRESS]) expect(file.includes(text)).toBe(false);
  },
);

test("an order that was being placed during the backup is restored as unknown", SLOW, async () => {
  let whileSending = async () => {};
  const source = await deskWithSimulators({
    async fetch(request) {
      if (request.url.endsWith("/create")) await whileSending();
      return fetch(request);
    },
  });
  let path: string | undefined;
  whileSending = async () => {
    path = await backupOf(source);
  };
  const { id } = await placeAt(source.call, "FixedFloat");
  const restored = elsewhere();
  await restored.restore(path);
  expect((await restored.call("orders.get", { id })).order.status).toBe("unknown");
});

test("a file that is not a whole backup is refused by name, and leaves nothing behind", SLOW, async () => {
  const whole = readFileSync(await backupOf(await emptyDesk()));
  const flipped = (position) => Buffer.from(whole).fill(whole[position] ^ 1, position, position + 1);
  const reworded = (from, to) => {
    const [mark, json, checksum] = whole.toString("latin1").split("\n");
    const lines = `${mark}\n${json}\n`.replace(from, to);
    const body = whole.subarray(whole.indexOf(checksum) + checksum.length);
    return Buffer.concat([Buffer.from(lines + hash("sha256", lines)), body]);
  };
  const cases = [
    [Buffer.alloc(0), "invalid_input", /is empty/],
    [Buffer.from("id,amount\n1,2\n"), "invalid_input", /is not a Bureau backup/],
    [whole.subarray(0, 100), "file_damaged", /cut off/],
    [whole.subarray(0, -1), "file_damaged", /cut off/],
    [Buffer.concat([whole, Buffer.from("\n")]), "file_damaged", /added at its end/],
    [flipped(200), "file_damaged", /damaged in its header/],
    [flipped(whole.length - 5_000), "file_damaged", /has changed/],
    [reworded('"kind":"live"', '"kind":"practice"'), "file_damaged", /has changed/],
    [reworded("BACKUP 1", "BACKUP 2"), "workspace_too_new", /newer Bureau/],
    [reworded(/"version":\d+/, '"version":9999'), "workspace_too_new", /newer Bureau/],
    [
      whole,
      "wrong_passphrase",
      /not the passphrase of the backup given/,
      { passphrase: "another passphrase" },
    ],
  ];
  const target = elsewhere();
  const path = join(scratchFolder(), "given");
  for (const [bytes, code, words, input] of cases) {
    writeFileSync(path, bytes);
    await expect(target.restore(path, input)).rejects.toThrow(refusal(code, words));
    expect(existsSync(dirname(target.folder))).toBe(false);
  }
});

test("a chain that was broken before the backup is told of at both ends", SLOW, async () => {
  const source = await emptyDesk();
  (await databaseOf(source.folder)).exec("UPDATE audit SET text = 'Something else.'");
  const made = await source.call("backups.create");
  const told = [expect.stringMatching(/Entry 1 was altered/)];
  expect(made.warnings).toEqual(told);
  expect((await elsewhere().restore(await saved(source, made))).warnings).toEqual(told);
});

test("the commands back up beside a running desk, and never overwrite a workspace", SLOW, async () => {
  const { folder: data } = await emptyDesk();
  const file = join(scratchFolder(), "copy");
  expect(await bureauJson(["backup", file], { data })).toMatchObject({ status: 0, json: { file } });
  const ontoItself = await bureauJson(["backup", join(data, "bureau.db")], { data });
  expect(ontoItself.json.error.code).toBe("not_allowed");

  const names = readdirSync(data);
  const over = await bureauJson(["restore", file], { data });
  expect(over).toMatchObject({ status: 1, json: { error: { code: "workspace_exists" } } });
  expect(readdirSync(data)).toEqual(names);

  const restored = await bureauJson(["restore", file], { data: scratchFolder() });
  expect(restored).toMatchObject({ status: 0, json: { kind: "live", keys: "passphrase" } });
});
