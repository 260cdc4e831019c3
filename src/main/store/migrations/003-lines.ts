import type { Migration } from "../migration.ts";

export const lines: Migration = {
  version: 3,
  name: "lines",
  sql: `
    -- A budget outlives its connections: removing one and adding it again must not refill the key.
    CREATE TABLE budgets (
      key_hash TEXT PRIMARY KEY,
      saved_at_ms REAL NOT NULL,
      uptime_ms REAL NOT NULL,
      blocked_for_ms REAL NOT NULL,
      -- JSON pairs of a weight and the milliseconds for which it still counted when saved.
      spends TEXT NOT NULL
    ) STRICT;

    CREATE TABLE line_states (
      connection TEXT PRIMARY KEY,
      state TEXT NOT NULL
    ) STRICT;

    CREATE TABLE request_log (
      id INTEGER PRIMARY KEY,
      connection TEXT NOT NULL,
      at TEXT NOT NULL,
      operation TEXT NOT NULL,
      http_status INTEGER,
      duration_ms INTEGER NOT NULL,
      problem TEXT,
      request TEXT NOT NULL,
      reply TEXT NOT NULL
    ) STRICT;
    CREATE INDEX request_log_by_connection ON request_log (connection, id);
  `,
};
