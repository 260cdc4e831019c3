import Sqlite, { type Statement } from "better-sqlite3-multiple-ciphers";
import { LIMITS } from "../../shared/limits.ts";
import { explainingStorage } from "./failures.ts";

export type Database = InstanceType<typeof Sqlite>;

export const DATABASE_KEY_BYTES = 32;

/** Opens an encrypted database, and creates it if it is absent and `readonly` is not set. */
export function openDatabase(
  path: string,
  key: Buffer,
  { readonly = false }: { readonly?: boolean } = {},
): Database {
  // SQLite would quietly take a key of any other length for a passphrase.
  if (key.length !== DATABASE_KEY_BYTES) throw new Error(`A database key has ${DATABASE_KEY_BYTES} bytes.`);
  return explainingStorage(path, () => {
    const db = new Sqlite(path, { readonly, timeout: LIMITS.databaseBusyMs });
    try {
      db.pragma("cipher = 'chacha20'");
      // The key is random already, so "raw:" skips a derivation that every command would pay for.
      db.pragma(`key = 'raw:${key.toString("hex")}'`);
      // The first read is what proves the key, and it comes before anything that could write.
      db.prepare("SELECT count(*) FROM sqlite_schema").get();
      if (!readonly) db.pragma("journal_mode = WAL");
      db.pragma("synchronous = FULL");
      // On macOS a plain fsync stops at the drive's cache.
      db.pragma("fullfsync = ON");
      db.pragma("foreign_keys = ON");
      // Temporary files would not be encrypted.
      db.pragma("temp_store = MEMORY");
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  });
}

/** All of `work` is saved, or none of it. It must be synchronous; a nested call becomes a savepoint. */
export function inTransaction<Result>(db: Database, work: () => Result): Result {
  return explainingStorage(db.name, () => db.transaction(work).immediate());
}

const statements = new WeakMap<Database, Map<string, Statement<unknown>>>();

/** Compiled once for each text of SQL. Callers share the statement, so a mode such as `pluck()` stays on. */
export function prepared<Row = unknown>(db: Database, sql: string): Statement<Row> {
  const compiled = statements.get(db) ?? new Map<string, Statement<unknown>>();
  statements.set(db, compiled);
  const statement = compiled.get(sql) ?? db.prepare(sql);
  compiled.set(sql, statement);
  return statement as Statement<Row>;
}
