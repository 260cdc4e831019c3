import type { Migration } from "../migration.ts";

/** Text that sorts exactly as the amount does: the length of its whole part, then its digits. */
function amountKey(side: string): string {
  const amount = `(record ->> '$.${side}.amount')`;
  const digits = `trim(${amount} || iif(instr(${amount}, '.'), '', '.'), '0')`;
  return `format('%03d', instr(${digits}, '.') - 1) || ${digits}`;
}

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
      connection TEXT COLLATE NOCASE AS (record ->> 'connection'),
      provider TEXT COLLATE NOCASE AS (record ->> 'provider'),
      operator TEXT COLLATE NOCASE AS (record ->> 'operator'),
      kind TEXT AS (record ->> 'kind'),
      send_asset TEXT AS (record ->> '$.send.asset'),
      send_key TEXT AS (${amountKey("send")}),
      receive_asset TEXT AS (record ->> '$.receive.asset'),
      receive_key TEXT AS (${amountKey("receive")}),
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
    -- Imported orders are numbered below zero. None of them may stand in the way of saving one of the desk's own.
    CREATE UNIQUE INDEX orders_by_provider_id ON orders (connection, provider_order_id, seq < 0)
      WHERE provider_order_id IS NOT NULL;
    -- Wide, so that any mix of filters is decided without reading a record.
    CREATE INDEX orders_by_age ON orders (
      created_at, seq, status, kind, provider, connection, operator, customer_id,
      send_asset, send_key, receive_asset, receive_key
    );
    CREATE INDEX orders_by_kind ON orders (kind, created_at);
    CREATE INDEX orders_by_provider ON orders (provider, created_at);
    CREATE INDEX orders_by_connection ON orders (connection, created_at);
    CREATE INDEX orders_by_operator ON orders (operator, created_at);
    CREATE INDEX orders_by_send_asset ON orders (send_asset, send_key);
    CREATE INDEX orders_by_receive_asset ON orders (receive_asset, receive_key);
    CREATE INDEX orders_by_send_amount ON orders (send_key, seq, send_asset, created_at);
    CREATE INDEX orders_by_receive_amount ON orders (receive_key, seq, receive_asset, created_at);
    CREATE INDEX orders_by_status ON orders (status, created_at);
    CREATE INDEX orders_by_customer ON orders (customer_id, created_at) WHERE customer_id IS NOT NULL;
    CREATE INDEX orders_by_last_change ON orders (status_since);
    CREATE INDEX own_orders_by_last_change ON orders (status_since) WHERE seq >= 0;
    CREATE INDEX orders_needing_person ON orders (needs_person) WHERE needs_person;
    CREATE INDEX orders_in_doubt ON orders (in_doubt) WHERE in_doubt;
    CREATE INDEX orders_by_stuck_time ON orders (stuck_at) WHERE stuck_at IS NOT NULL;

    -- It keeps no positions, which makes it far smaller: it names candidates, and search_text decides.
    CREATE VIRTUAL TABLE order_search USING fts5 (
      search_text, content = orders, content_rowid = seq,
      tokenize = 'trigram case_sensitive 1', detail = none, columnsize = 0
    );
    CREATE VIRTUAL TABLE order_trigrams USING fts5vocab (order_search, instance);
    CREATE TRIGGER order_added AFTER INSERT ON orders BEGIN
      INSERT INTO order_search (rowid, search_text) VALUES (new.seq, new.search_text);
    END;
    CREATE TRIGGER order_reworded AFTER UPDATE OF search_text ON orders WHEN old.search_text <> new.search_text BEGIN
      INSERT INTO order_search (order_search, rowid, search_text) VALUES ('delete', old.seq, old.search_text);
      INSERT INTO order_search (rowid, search_text) VALUES (new.seq, new.search_text);
    END;
    CREATE TRIGGER order_removed AFTER DELETE ON orders BEGIN
      INSERT INTO order_search (order_search, rowid, search_text) VALUES ('delete', old.seq, old.search_text);
    END;

    CREATE TABLE saved_views (name TEXT PRIMARY KEY COLLATE NOCASE, filter TEXT NOT NULL) STRICT;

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
