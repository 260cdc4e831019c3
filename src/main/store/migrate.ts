import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BureauError } from "../../shared/errors.ts";
import { type Database, inTransaction } from "./database.ts";
import { explainingStorage } from "./failures.ts";
import { PRIVATE_FILE, PRIVATE_FOLDER, publishFile } from "./files.ts";
import type { Migration } from "./migration.ts";
import { MIGRATIONS } from "./migrations/index.ts";

export type { Migration };

function versionOf(db: Database): number {
  return Number(db.pragma("user_version", { simple: true }));
}

function pendingMigrations(db: Database, migrations: readonly Migration[]): Migration[] {
  const misplaced = migrations.find(({ version }, index) => version <= (migrations[index - 1]?.version ?? 0));
  if (misplaced) throw new Error(`Migration ${misplaced.version} (${misplaced.name}) is out of order.`);
  const current = versionOf(db);
  const latest = migrations.at(-1)?.version ?? 0;
  if (current > latest) {
    throw new BureauError(
      "workspace_too_new",
      `This workspace was saved by a newer Bureau: its database is version ${current}, and this Bureau reads up to version ${latest}. Nothing was changed. Update Bureau to open it.`,
    );
  }
  return migrations.filter(({ version }) => version > current);
}

/** Refuses a database that is newer than the program, so a reader calls this too. */
export function needsMigration(db: Database, migrations: readonly Migration[] = MIGRATIONS): boolean {
  return pendingMigrations(db, migrations).length > 0;
}

/** VACUUM INTO writes the copy under the database's own key. */
function backUp(db: Database, path: string): void {
  const draftPath = `${path}.draft`;
  try {
    writeFileSync(draftPath, "", { mode: PRIVATE_FILE });
    db.prepare("VACUUM INTO ?").run(draftPath);
    publishFile(draftPath, path);
  } finally {
    rmSync(draftPath, { force: true });
    rmSync(`${draftPath}-journal`, { force: true });
  }
}

function apply(db: Database, { version, name, sql }: Migration): void {
  // Rebuilding a table drops the old one, which would cascade into its children. They are checked at the end.
  db.pragma("foreign_keys = OFF");
  try {
    inTransaction(db, () => {
      db.exec(sql);
      if (db.prepare("PRAGMA foreign_key_check").get()) throw new Error("a row would lose its parent");
      db.pragma(`user_version = ${version}`);
    });
  } catch (error) {
    if (error instanceof BureauError || !(error instanceof Error)) throw error;
    throw new BureauError(
      "storage_failed",
      `Upgrading the workspace to version ${version} (${name}) failed: ${error.message}. It stays at version ${versionOf(db)}, and nothing was lost.`,
      { cause: error },
    );
  } finally {
    db.pragma("foreign_keys = ON");
  }
}

export function migrate(db: Database, migrations: readonly Migration[], backupFolder: string): void {
  const pending = pendingMigrations(db, migrations);
  if (pending.length > 0 && db.readonly) {
    throw new BureauError(
      "read_only",
      "This workspace must be upgraded before it can be read. Close the Bureau that has it open, and open it again.",
    );
  }
  const isNew = versionOf(db) === 0;
  for (const migration of pending) {
    if (!isNew) {
      explainingStorage(backupFolder, () => {
        mkdirSync(backupFolder, { recursive: true, mode: PRIVATE_FOLDER });
        backUp(db, join(backupFolder, `before-version-${migration.version}.db`));
      });
    }
    apply(db, migration);
  }
}
