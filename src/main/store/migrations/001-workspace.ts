import type { Migration } from "../migration.ts";

export const workspace: Migration = {
  version: 1,
  name: "audit log, settings and connections",
  sql: `
    CREATE TABLE audit (
      seq INTEGER PRIMARY KEY,
      at TEXT NOT NULL,
      actor TEXT NOT NULL,
      action TEXT NOT NULL,
      subject TEXT NOT NULL,
      text TEXT NOT NULL,
      detail TEXT NOT NULL,
      state_hash TEXT,
      salt TEXT NOT NULL,
      hash TEXT NOT NULL
    ) STRICT;
    CREATE INDEX audit_by_subject ON audit (subject, seq);
    CREATE INDEX audit_by_actor ON audit (actor);
    CREATE INDEX audit_by_topic ON audit (substr(subject, 1, instr(subject || '/', '/') - 1));

    CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

    CREATE TABLE connections (name TEXT PRIMARY KEY COLLATE NOCASE, record TEXT NOT NULL) STRICT;

    CREATE TABLE connection_cache (
      connection TEXT NOT NULL REFERENCES connections ON DELETE CASCADE,
      key TEXT NOT NULL,
      saved_ms INTEGER NOT NULL,
      value TEXT NOT NULL,
      PRIMARY KEY (connection, key)
    ) STRICT;

    CREATE TABLE practice_state (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
};
