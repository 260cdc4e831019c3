import { z } from "zod";
import { connectionSchema } from "../../shared/connections.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Clock } from "../../shared/time.ts";
import type { Cache } from "../providers/provider.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";

/** A change of secrets takes a new `vaultEntry`, so that a crash leaves the old record with the old secrets. */
const recordSchema = connectionSchema.extend({ vaultEntry: z.string() });
export type ConnectionRecord = z.infer<typeof recordSchema>;

export function listConnections(db: Database): ConnectionRecord[] {
  const rows = prepared<{ record: string }>(db, "SELECT record FROM connections ORDER BY rowid").all();
  return rows.map(({ record }) => recordSchema.parse(JSON.parse(record)));
}

export function findConnection(db: Database, name: string): ConnectionRecord | undefined {
  const row = prepared<{ record: string }>(db, "SELECT record FROM connections WHERE name = ?").get(name);
  return row && recordSchema.parse(JSON.parse(row.record));
}

export function getConnection(db: Database, name: string): ConnectionRecord {
  const record = findConnection(db, name);
  if (!record)
    throw new BureauError("not_found", `There is no connection named "${name}".`, { field: "connection" });
  return record;
}

export function writeConnection(db: Database, record: ConnectionRecord): void {
  prepared(
    db,
    "INSERT INTO connections (name, record) VALUES (?, ?) ON CONFLICT DO UPDATE SET record = excluded.record",
  ).run(record.name, JSON.stringify(record));
}

export function deleteConnection(db: Database, name: string): void {
  prepared(db, "DELETE FROM connections WHERE name = ?").run(name);
}

export function clearCache(db: Database, connection: string): void {
  prepared(db, "DELETE FROM connection_cache WHERE connection = ?").run(connection);
}

export function cacheOf(db: Database, connection: string, clock: Clock): Cache {
  return {
    get(key) {
      const row = prepared<{ value: string; savedMs: number }>(
        db,
        "SELECT value, saved_ms AS savedMs FROM connection_cache WHERE connection = ? AND key = ?",
      ).get(connection, key);
      // After the clock is set back, an entry from the future is as stale as one from the past.
      return row && { value: JSON.parse(row.value), ageMs: Math.abs(clock.nowMs() - row.savedMs) };
    },
    set(key, value) {
      const insert = prepared(db, "INSERT OR REPLACE INTO connection_cache VALUES (?, ?, ?, ?)");
      inTransaction(db, () => insert.run(connection, key, Math.round(clock.nowMs()), JSON.stringify(value)));
    },
  };
}
