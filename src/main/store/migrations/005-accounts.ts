import type { Migration } from "../migration.ts";

export const accounts: Migration = {
  version: 5,
  name: "customers' accounts at providers, and submissions",
  sql: `
    -- An account outlives its connection: one that is removed and added again must not sign anyone up twice.
    CREATE TABLE accounts (
      customer_id TEXT NOT NULL REFERENCES parties (id),
      connection TEXT NOT NULL COLLATE NOCASE,
      provider TEXT NOT NULL,
      remote_id TEXT,
      record TEXT NOT NULL,
      -- When Bureau next resumes or polls it by itself.
      visit_ms INTEGER,
      PRIMARY KEY (customer_id, connection, provider)
    ) STRICT;
    CREATE INDEX accounts_by_remote_id ON accounts (connection, remote_id);
    CREATE INDEX accounts_by_visit ON accounts (connection, visit_ms) WHERE visit_ms IS NOT NULL;

    CREATE TABLE submissions (
      id TEXT PRIMARY KEY,
      customer_id TEXT NOT NULL,
      connection TEXT NOT NULL COLLATE NOCASE,
      provider TEXT NOT NULL,
      record TEXT NOT NULL,
      state TEXT NOT NULL AS (record ->> 'state') STORED,
      FOREIGN KEY (customer_id, connection, provider) REFERENCES accounts
    ) STRICT;
    CREATE INDEX submissions_by_account ON submissions (customer_id, connection, provider);
    CREATE INDEX submissions_by_state ON submissions (state);
  `,
};
