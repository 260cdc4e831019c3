import type { ListEntry, LoadedList } from "../../../shared/screening.ts";
import { type Database, prepared } from "../../store/database.ts";
import { addressKey } from "./address-key.ts";

function records<Value>(db: Database, sql: string, ...parameters: string[]): Value[] {
  return prepared<{ record: string }>(db, sql)
    .all(...parameters)
    .map(({ record }) => JSON.parse(record));
}

/** While this is empty, nothing is screened, and so nothing is clear. */
export function loadedLists(db: Database): LoadedList[] {
  return records(db, "SELECT record FROM lists ORDER BY list");
}

export function listedEntries(db: Database): ListEntry[] {
  return records(db, "SELECT e.record FROM lists CROSS JOIN list_entries e USING (edition)");
}

/** The entry that holds an address, whatever asset the list files it under. */
export function listedAddress(db: Database, address: string): ListEntry | null {
  const sql = `SELECT e.record FROM list_addresses a JOIN list_entries e ON e.number = a.entry
    JOIN lists USING (edition) WHERE a.address = ? ORDER BY list LIMIT 1`;
  return records<ListEntry>(db, sql, addressKey(address))[0] ?? null;
}
