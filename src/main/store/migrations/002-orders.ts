import type { Migration } from "../migration.ts";

export const orders: Migration = {
  version: 2,
  name: "quotes and orders",
  sql: `
    CREATE TABLE comparisons (id TEXT PRIMARY KEY, asked_at TEXT NOT NULL, record TEXT NOT NULL) STRICT;
    CREATE INDEX comparisons_by_age ON comparisons (asked_at);

    CREATE TABLE quotes (
      id TEXT PRIMARY KEY,
      comparison_id TEXT REFERENCES comparisons ON DELETE CASCADE,
      asked_at TEXT NOT NULL,
      record TEXT NOT NULL,
      slot TEXT,
      retired INTEGER NOT NULL DEFAULT 0
    ) STRICT;
    CREATE INDEX quotes_by_age ON quotes (asked_at);
    CREATE INDEX quotes_by_slot ON quotes (slot) WHERE slot IS NOT NULL;
    CREATE INDEX quotes_by_comparison ON quotes (comparison_id);

    -- Columns are generated from the record, which the audit log vouches for, so they cannot disagree with it.
    CREATE TABLE orders (
      seq INTEGER PRIMARY KEY,
      id TEXT NOT NULL UNIQUE,
      record TEXT NOT NULL,
      stuck_at TEXT,
      search_text TEXT NOT NULL,
      connection TEXT AS (record ->> 'connection'),
      provider_order_id TEXT AS (record ->> 'providerOrderId'),
      quote_id TEXT AS (record ->> '$.quoted.quoteId'),
      customer_id TEXT AS (record ->> '$.customer.id'),
      status TEXT AS (record ->> 'status'),
      created_at TEXT AS (record ->> 'createdAt'),
      status_since TEXT AS (record ->> 'statusSince'),
      needs_person INTEGER AS (json_array_length(record, '$.attention') > 0),
      in_doubt INTEGER AS (record ->> 'status' = 'placing' OR record ->> 'pendingAction' IS NOT NULL)
    ) STRICT;
    CREATE UNIQUE INDEX orders_by_quote ON orders (quote_id) WHERE quote_id IS NOT NULL;
    CREATE UNIQUE INDEX orders_by_provider_id ON orders (connection, provider_order_id)
      WHERE provider_order_id IS NOT NULL;
    CREATE INDEX orders_by_age ON orders (created_at);
    CREATE INDEX orders_by_status ON orders (status, created_at);
    CREATE INDEX orders_by_customer ON orders (customer_id, created_at) WHERE customer_id IS NOT NULL;
    CREATE INDEX orders_by_last_change ON orders (status_since);
    CREATE INDEX orders_needing_person ON orders (needs_person) WHERE needs_person;
    CREATE INDEX orders_in_doubt ON orders (in_doubt) WHERE in_doubt;
    CREATE INDEX orders_by_stuck_time ON orders (stuck_at) WHERE stuck_at IS NOT NULL;

    CREATE TABLE order_comparisons (order_id TEXT PRIMARY KEY REFERENCES orders (id), record TEXT NOT NULL) STRICT;
    CREATE TABLE order_tickets (order_id TEXT PRIMARY KEY REFERENCES orders (id), ticket TEXT NOT NULL) STRICT;

    -- Apart from the record, so that no list, export or audit entry can carry a token by accident.
    CREATE TABLE order_handles (
      order_id TEXT PRIMARY KEY REFERENCES orders (id),
      provider_order_id TEXT,
      token TEXT
    ) STRICT;

    CREATE TABLE watches (order_id TEXT PRIMARY KEY REFERENCES orders (id), checked_ms INTEGER) STRICT;
  `,
};
