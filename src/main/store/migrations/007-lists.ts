import type { Migration } from "../migration.ts";

export const lists: Migration = {
  version: 7,
  name: "sanctions lists",
  sql: `
    -- Names the edition that is in force. Entries of any other are on their way in or out.
    CREATE TABLE lists (
      list TEXT PRIMARY KEY,
      edition TEXT NOT NULL UNIQUE,
      record TEXT NOT NULL
    ) STRICT;

    CREATE TABLE list_entries (
      number INTEGER PRIMARY KEY,
      edition TEXT NOT NULL,
      id TEXT NOT NULL,
      digest TEXT NOT NULL,
      record TEXT NOT NULL
    ) STRICT;
    CREATE INDEX list_entries_by_id ON list_entries (edition, id, digest);

    CREATE TABLE list_addresses (
      address TEXT NOT NULL,
      entry INTEGER NOT NULL REFERENCES list_entries (number) ON DELETE CASCADE,
      PRIMARY KEY (address, entry)
    ) STRICT, WITHOUT ROWID;
    CREATE INDEX list_addresses_by_entry ON list_addresses (entry);
  `,
};
