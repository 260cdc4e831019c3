import Sqlite from "better-sqlite3-multiple-ciphers";
import type { Database } from "./database.ts";
import { explainingStorage, failureCode } from "./failures.ts";

export interface FileLock {
  release(): void;
}

/** The garbage collector would close a connection that nothing refers to, and so drop its lock. */
const held = new Set<Database>();

/**
 * A lock that the OS holds and frees when the process dies: a write transaction, never committed, on an empty
 * SQLite file. Null while someone else has it. The holder must not open the file in any other way, even to
 * copy it, since POSIX drops a process's locks when it closes any descriptor of the file.
 */
export function tryLockFile(path: string, waitMs = 0): FileLock | null {
  return explainingStorage(path, () => {
    const db = new Sqlite(path, { timeout: waitMs });
    try {
      // With the journal in memory, locking works on a full disk. The write fails on a read-only file,
      // where BEGIN alone would succeed without locking.
      db.exec("PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE; PRAGMA user_version = 1");
    } catch (error) {
      db.close();
      if (failureCode(error).startsWith("SQLITE_BUSY")) return null;
      throw error;
    }
    held.add(db);
    return {
      release() {
        if (held.delete(db)) db.close();
      },
    };
  });
}
