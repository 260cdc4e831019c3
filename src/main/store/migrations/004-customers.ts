import type { Migration } from "../migration.ts";

export const customers: Migration = {
  version: 4,
  name: "parties, cases and documents",
  sql: `
    CREATE TABLE parties (
      seq INTEGER PRIMARY KEY,
      id TEXT NOT NULL UNIQUE,
      record TEXT NOT NULL,
      kind TEXT AS (record ->> 'kind')
    ) STRICT;

    -- Its rowid is the party's seq.
    CREATE VIRTUAL TABLE party_search USING fts5 (text, tokenize = 'trigram');

    -- Two parties that share a mark may be one.
    CREATE TABLE party_marks (
      mark TEXT NOT NULL,
      party_id TEXT NOT NULL REFERENCES parties (id),
      PRIMARY KEY (mark, party_id)
    ) STRICT, WITHOUT ROWID;
    CREATE INDEX party_marks_by_party ON party_marks (party_id);

    CREATE TABLE cases (
      seq INTEGER PRIMARY KEY REFERENCES parties,
      record TEXT NOT NULL,
      -- What the providers last implied, so that a poll with no news does not undo a person's decision.
      implied_state TEXT,
      state TEXT AS (record ->> 'state'),
      state_since TEXT AS (record ->> 'stateSince'),
      assignee TEXT AS (record ->> 'assignee'),
      review_on TEXT AS (record ->> 'reviewOn')
    ) STRICT;
    CREATE INDEX cases_by_state ON cases (state, state_since);
    CREATE INDEX cases_by_assignee ON cases (assignee) WHERE assignee IS NOT NULL;
    CREATE INDEX cases_by_assignee_and_state ON cases (assignee, state, state_since) WHERE assignee IS NOT NULL;
    CREATE INDEX cases_by_review ON cases (review_on) WHERE state = 'approved';

    -- Counting the cases would take longer the more there are.
    CREATE TABLE case_counts (
      state TEXT NOT NULL,
      assignee TEXT NOT NULL,
      count INTEGER NOT NULL,
      PRIMARY KEY (state, assignee)
    ) STRICT, WITHOUT ROWID;
    CREATE TRIGGER case_opened AFTER INSERT ON cases BEGIN
      INSERT INTO case_counts VALUES (new.state, coalesce(new.assignee, ''), 1)
        ON CONFLICT DO UPDATE SET count = count + 1;
    END;
    CREATE TRIGGER case_changed AFTER UPDATE OF record ON cases BEGIN
      UPDATE case_counts SET count = count - 1 WHERE state = old.state AND assignee = coalesce(old.assignee, '');
      INSERT INTO case_counts VALUES (new.state, coalesce(new.assignee, ''), 1)
        ON CONFLICT DO UPDATE SET count = count + 1;
    END;

    CREATE TABLE roles (
      seq INTEGER PRIMARY KEY,
      company_id TEXT NOT NULL REFERENCES parties (id),
      party_id TEXT NOT NULL REFERENCES parties (id),
      kind TEXT NOT NULL,
      means TEXT,
      UNIQUE (company_id, party_id, kind)
    ) STRICT;
    CREATE INDEX roles_by_party ON roles (party_id);

    CREATE TABLE holdings (
      seq INTEGER PRIMARY KEY,
      owned_id TEXT NOT NULL REFERENCES parties (id),
      owner_id TEXT NOT NULL REFERENCES parties (id),
      percent TEXT NOT NULL,
      UNIQUE (owned_id, owner_id)
    ) STRICT;
    CREATE INDEX holdings_by_owner ON holdings (owner_id);

    CREATE TABLE documents (
      seq INTEGER PRIMARY KEY,
      id TEXT NOT NULL UNIQUE,
      party_id TEXT NOT NULL REFERENCES parties (id),
      record TEXT NOT NULL
    ) STRICT;
    CREATE INDEX documents_by_party ON documents (party_id);

    -- Pieces are written before their document's row, so those without one are of an upload that was cut off.
    CREATE TABLE document_pieces (
      document_id TEXT NOT NULL,
      position INTEGER NOT NULL,
      bytes BLOB NOT NULL,
      PRIMARY KEY (document_id, position)
    ) STRICT;

    -- The source is a kind of document, or 'identity' for the date in a person's own fields.
    CREATE TABLE expiries (
      party_id TEXT NOT NULL REFERENCES parties (id),
      source TEXT NOT NULL,
      label TEXT NOT NULL,
      expires_on TEXT NOT NULL,
      -- 0 until it has been brought up, 1 once as expiring, 2 once as expired.
      raised INTEGER NOT NULL DEFAULT 0,
      PRIMARY KEY (party_id, source)
    ) STRICT, WITHOUT ROWID;
    CREATE INDEX expiries_by_date ON expiries (raised, expires_on);
  `,
};
