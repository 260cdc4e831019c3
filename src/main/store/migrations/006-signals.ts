import type { Migration } from "../migration.ts";

export const signals: Migration = {
  version: 6,
  name: "providers' events, and notices for the desk",
  sql: `
    CREATE TABLE feeds (
      connection TEXT PRIMARY KEY COLLATE NOCASE REFERENCES connections (name) ON DELETE CASCADE,
      record TEXT NOT NULL
    ) STRICT;

    CREATE TABLE handled_events (
      connection TEXT NOT NULL COLLATE NOCASE REFERENCES connections (name) ON DELETE CASCADE,
      id TEXT NOT NULL,
      handled_ms INTEGER NOT NULL,
      PRIMARY KEY (connection, id)
    ) STRICT, WITHOUT ROWID;
    CREATE INDEX handled_events_by_age ON handled_events (connection, handled_ms);

    -- Reads that signals have asked for. A row stays a little after its read, to space out the next one.
    CREATE TABLE prompts (
      connection TEXT NOT NULL COLLATE NOCASE REFERENCES connections (name) ON DELETE CASCADE,
      about TEXT NOT NULL,
      target_id TEXT NOT NULL,
      signals INTEGER NOT NULL,
      failures INTEGER NOT NULL DEFAULT 0,
      due_ms INTEGER NOT NULL,
      PRIMARY KEY (connection, about, target_id)
    ) STRICT;

    -- Notices are history, and outlive their connection.
    CREATE TABLE notices (
      id TEXT PRIMARY KEY,
      record TEXT NOT NULL,
      topic TEXT,
      connection TEXT COLLATE NOCASE AS (record ->> 'connection'),
      kind TEXT AS (record ->> 'kind'),
      reference TEXT AS (record ->> 'reference'),
      customer_id TEXT AS (record ->> '$.customer.id'),
      at TEXT AS (record ->> 'at'),
      needs_person INTEGER AS (record ->> 'needsPerson')
    ) STRICT;
    CREATE UNIQUE INDEX notices_by_reference ON notices (connection, kind, reference);
    CREATE INDEX notices_by_topic ON notices (connection, kind, topic, at) WHERE topic IS NOT NULL;
    CREATE INDEX notices_by_age ON notices (at);
    CREATE INDEX notices_by_need ON notices (needs_person, at);

    -- An ending may arrive before the notice that it ends.
    CREATE TABLE notice_endings (
      connection TEXT NOT NULL COLLATE NOCASE REFERENCES connections (name) ON DELETE CASCADE,
      kind TEXT NOT NULL,
      reference TEXT NOT NULL,
      note TEXT NOT NULL,
      PRIMARY KEY (connection, kind, reference)
    ) STRICT, WITHOUT ROWID;
  `,
};
