import type { Migration } from "../migration.ts";

export const staff: Migration = {
  version: 8,
  name: "staff",
  sql: `
    -- A removed account keeps its row, so that its name in the audit log never comes to mean someone else.
    CREATE TABLE staff (
      id TEXT PRIMARY KEY,
      name TEXT NOT NULL,
      name_key TEXT NOT NULL UNIQUE,
      role TEXT NOT NULL,
      standing TEXT NOT NULL CHECK (standing IN ('active', 'disabled', 'removed')),
      password_hash TEXT NOT NULL,
      added_at TEXT NOT NULL,
      signed_in_at TEXT
    ) STRICT;

    -- By whatever name was typed, known or not. Hashed, since people type passwords there by mistake.
    CREATE TABLE sign_in_failures (
      name_hash TEXT PRIMARY KEY,
      failures INTEGER NOT NULL,
      last_at_ms INTEGER NOT NULL
    ) STRICT, WITHOUT ROWID;
  `,
};
