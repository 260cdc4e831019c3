import type { Migration } from "../migration.ts";

export const screening: Migration = {
  version: 10,
  name: "screening and risk",
  sql: `
    -- Written with the change itself, so that a process that ends early leaves the work to the next.
    CREATE TABLE screening_queue (party_id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
    INSERT INTO screening_queue SELECT id FROM parties;
    CREATE TRIGGER list_queues_everyone AFTER INSERT ON lists BEGIN
      INSERT OR IGNORE INTO screening_queue SELECT id FROM parties;
    END;

    -- The basis is a digest of the party's facts and of the lists, as they were when it was screened.
    CREATE TABLE screenings (party_id TEXT PRIMARY KEY, basis TEXT NOT NULL, at TEXT NOT NULL) STRICT;

    -- An id is never used again, so a decision can only be about the records that were shown.
    CREATE TABLE hits (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      party_id TEXT NOT NULL REFERENCES parties (id),
      record TEXT NOT NULL,
      state TEXT AS (record ->> 'state')
    ) STRICT;
    CREATE INDEX hits_by_party ON hits (party_id);
    CREATE INDEX hits_by_state ON hits (state);

    CREATE TABLE list_urls (url TEXT NOT NULL UNIQUE) STRICT;

    CREATE TABLE risk_rules (id INTEGER PRIMARY KEY CHECK (id = 1), record TEXT NOT NULL) STRICT;
    -- What the rating last asked for, so that only a new rating moves a date that a person has set.
    CREATE TABLE review_intervals (party_id TEXT PRIMARY KEY, days INTEGER NOT NULL) STRICT;
  `,
};
