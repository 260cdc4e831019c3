import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { inTransaction, openDatabase, prepared } from "../../../src/main/store/database.ts";
import { migrate, needsMigration } from "../../../src/main/store/migrate.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { source, startScript } from "../../support/script.ts";

const KEY = Buffer.alloc(32, 7);
const NOTES = { version: 1, name: "notes", sql: "CREATE TABLE notes (text TEXT PRIMARY KEY)" };
const TAGS = { version: 2, name: "tags", sql: "CREATE TABLE tags (note REFERENCES notes ON DELETE CASCADE)" };
const third = (sql) => ({ version: 3, name: "third", sql });

function open(path, options) {
  const db = openDatabase(path, KEY, options);
  onTestFinished(() => void db.close());
  return db;
}

function notebook(migrations = [NOTES]) {
  const folder = scratchFolder();
  const [path, backups] = [join(folder, "notes.db"), join(folder, "backups")];
  const db = open(path);
  migrate(db, migrations, backups);
  return { folder, path, backups, db };
}

const add = (db, text) => inTransaction(db, () => prepared(db, "INSERT INTO notes VALUES (?)").run(text));
const notes = (db) => prepared(db, "SELECT text FROM notes ORDER BY rowid").pluck().all();
const setting = (db, name) => db.pragma(name, { simple: true });

test("neither the database nor its log shows what is in it", () => {
  const { folder, db } = notebook();
  add(db, "a customer's name");
  expect(readdirSync(folder)).toContain("notes.db-wal");
  for (const name of readdirSync(folder)) {
    expect(readFileSync(join(folder, name), "latin1")).not.toMatch(/customer|CREATE TABLE|SQLite format/);
  }
});

test("a database is opened for durability, with foreign keys and no temporary files", () => {
  const db = open(notebook().path);
  const settings = ["journal_mode", "synchronous", "foreign_keys", "temp_store"].map((name) =>
    setting(db, name),
  );
  expect(settings).toEqual(["wal", 2, 1, 2]);
});

test("a wrong key or a changed byte is refused, and the file is left as it is", () => {
  const { path, db } = notebook();
  db.close();
  const bytes = readFileSync(path);
  expect(() => openDatabase(path, randomBytes(32))).toThrow(refusal("workspace_damaged", /key/));
  expect(readFileSync(path)).toEqual(bytes);
  bytes[200] ^= 1;
  writeFileSync(path, bytes);
  expect(() => openDatabase(path, KEY)).toThrow(refusal("workspace_damaged"));
});

test("a failed inner transaction is undone alone, and a failed outer one undoes all", () => {
  const { db } = notebook();
  const addTwice = (text) => inTransaction(db, () => [add(db, text), add(db, text)]);
  inTransaction(db, () => {
    add(db, "kept");
    expect(() => addTwice("inner")).toThrow(/UNIQUE/);
  });
  expect(() => inTransaction(db, () => [add(db, "outer"), addTwice("inner")])).toThrow(/UNIQUE/);
  expect(notes(db)).toEqual(["kept"]);
});

test("a full disk is named, loses nothing, and is forgotten once there is room", () => {
  const { db } = notebook();
  add(db, "before");
  db.pragma(`max_page_count = ${setting(db, "page_count")}`);
  expect(() => inTransaction(db, () => add(db, "x".repeat(50_000)))).toThrow(
    refusal("storage_failed", /full/),
  );
  db.pragma("max_page_count = 1000");
  add(db, "after");
  expect(notes(db)).toEqual(["before", "after"]);
});

test("a reader sees what the writer saves, and cannot write", () => {
  const { path, db } = notebook();
  const reader = open(path, { readonly: true });
  add(db, "new");
  expect(notes(reader)).toEqual(["new"]);
  expect(() => add(reader, "mine")).toThrow(refusal("read_only"));
});

test("a killed writer leaves all that it committed, and no half of a transaction", async () => {
  const { path, db } = notebook();
  db.close();
  const writer = startScript(`
    import { inTransaction, openDatabase } from ${source("main/store/database.ts")};
    const db = openDatabase(${JSON.stringify(path)}, Buffer.from("${KEY.toString("hex")}", "hex"));
    inTransaction(db, () => db.exec("INSERT INTO notes VALUES ('saved')"));
    db.pragma("cache_size = 1");
    inTransaction(db, () => {
      db.exec("INSERT INTO notes VALUES (hex(randomblob(100000)))");
      process.kill(process.pid, "SIGKILL");
    });`);
  await writer.ended;
  expect(notes(open(path, { readonly: true }))).toEqual(["saved"]);
});

test("a new database is brought up to date without a backup", () => {
  const { folder, db } = notebook([NOTES, TAGS]);
  expect(needsMigration(db, [NOTES, TAGS])).toBe(false);
  expect(readdirSync(folder)).not.toContain("backups");
});

test("each upgrade is preceded by an encrypted backup that opens with the same key", () => {
  const { db, backups } = notebook();
  add(db, "a customer's name");
  expect(needsMigration(db, [NOTES, TAGS])).toBe(true);
  migrate(db, [NOTES, TAGS, third("DELETE FROM notes")], backups);
  expect(readdirSync(backups)).toEqual(["before-version-2.db", "before-version-3.db"]);
  for (const version of [1, 2]) {
    const path = join(backups, `before-version-${version + 1}.db`);
    const backup = open(path, { readonly: true });
    expect([setting(backup, "user_version"), notes(backup)]).toEqual([version, ["a customer's name"]]);
    expect(readFileSync(path, "latin1")).not.toContain("customer");
  }
});

test("no upgrade runs when its backup cannot be written", () => {
  const { db, backups } = notebook();
  writeFileSync(backups, "a file in the folder's place");
  expect(() => migrate(db, [NOTES, TAGS], backups)).toThrow(refusal("storage_failed"));
  expect(setting(db, "user_version")).toBe(1);
});

test.each(["DELETE FROM notes; SELECT nonsense", "INSERT INTO tags VALUES ('orphan')"])(
  "a failed upgrade changes nothing, and can be run again: %s",
  (sql) => {
    const { db, backups } = notebook([NOTES, TAGS]);
    add(db, "kept");
    expect(() => migrate(db, [NOTES, TAGS, third(sql)], backups)).toThrow(/version 3 \(third\).*version 2/);
    expect([notes(db), setting(db, "foreign_keys")]).toEqual([["kept"], 1]);
    migrate(db, [NOTES, TAGS, third("SELECT 1")], backups);
    expect(setting(db, "user_version")).toBe(3);
  },
);

test("an upgrade that rebuilds a table keeps the rows that refer to it", () => {
  const { db, backups } = notebook([NOTES, TAGS]);
  db.exec("INSERT INTO notes VALUES ('a'); INSERT INTO tags VALUES ('a')");
  const rebuild = `CREATE TABLE next (text TEXT PRIMARY KEY); INSERT INTO next SELECT * FROM notes;
    DROP TABLE notes; ALTER TABLE next RENAME TO notes`;
  migrate(db, [NOTES, TAGS, third(rebuild)], backups);
  expect(db.prepare("SELECT note FROM tags").pluck().all()).toEqual(["a"]);
});

test.each([true, false])("a newer database is refused by name, untouched (read-only: %s)", (readonly) => {
  const { path, backups, db } = notebook([NOTES, TAGS]);
  db.close();
  const bytes = readFileSync(path);
  const older = open(path, { readonly });
  const tooNew = refusal("workspace_too_new", /version 2.*version 1/);
  expect(() => needsMigration(older, [NOTES])).toThrow(tooNew);
  expect(() => migrate(older, [NOTES], backups)).toThrow(tooNew);
  older.close();
  expect(readFileSync(path)).toEqual(bytes);
});

test("a reader does not upgrade, and two migrations cannot share a number", () => {
  const { path, backups, db } = notebook();
  expect(() => migrate(open(path, { readonly: true }), [NOTES, TAGS], backups)).toThrow(refusal("read_only"));
  expect(() => migrate(db, [NOTES, TAGS, TAGS], backups)).toThrow(/out of order/);
});
