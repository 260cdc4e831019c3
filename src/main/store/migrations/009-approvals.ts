import type { Migration } from "../migration.ts";

export const approvals: Migration = {
  version: 9,
  name: "approvals and address book",
  sql: `
    CREATE TABLE approval_rules (only INTEGER PRIMARY KEY CHECK (only = 1), record TEXT NOT NULL) STRICT;

    CREATE TABLE approvals (
      seq INTEGER PRIMARY KEY,
      id TEXT NOT NULL UNIQUE,
      record TEXT NOT NULL,
      ended_at TEXT AS (record ->> '$.ending.at')
    ) STRICT;
    CREATE INDEX approvals_by_ending ON approvals (ended_at);

    -- Orders with no customer share the book of the customer ''. No memo is '', so that UNIQUE sees it.
    CREATE TABLE address_book (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      customer_id TEXT NOT NULL,
      asset TEXT NOT NULL,
      address TEXT NOT NULL,
      memo TEXT NOT NULL,
      label TEXT,
      used_at TEXT,
      tail TEXT AS (lower(substr(address, -3))),
      UNIQUE (customer_id, asset, address, memo)
    ) STRICT;
    CREATE INDEX address_book_by_tail ON address_book (customer_id, tail);

    INSERT INTO address_book (customer_id, asset, address, memo, used_at)
    SELECT coalesce(customer_id, ''), receive_asset, record ->> '$.payout.address',
           coalesce(record ->> '$.payout.memo', ''), max(created_at)
    FROM orders
    WHERE provider_order_id IS NOT NULL AND record ->> 'origin' <> 'tracked'
      AND record ->> '$.payout.address' IS NOT NULL
    GROUP BY 1, 2, 3, 4;
  `,
};
