import { type Asset, assetFacts } from "../../shared/assets.ts";
import type { BookEntry } from "../../shared/contract/address-book.ts";
import type { Order } from "../../shared/orders.ts";
import { addressKey } from "../screening/lists/address-key.ts";
import { type Database, prepared } from "../store/database.ts";

/** Where money goes. At an exchange, another memo is another person. */
export interface Place {
  asset: Asset;
  address: string;
  memo: string | null;
}

/** Undefined stands for the desk's own book, of the orders that name no customer. */
export type Owner = string | undefined;

const SELECT = `SELECT id, label, asset, address, nullif(memo, '') AS memo, used_at AS usedAt
  FROM address_book WHERE customer_id = ?`;

export function listEntries(db: Database, customerId: string): BookEntry[] {
  return prepared<BookEntry>(db, `${SELECT} ORDER BY label IS NULL, label COLLATE NOCASE, used_at DESC`).all(
    customerId,
  );
}

export function findEntry(db: Database, customerId: string, id: number): BookEntry | undefined {
  return prepared<BookEntry>(db, `${SELECT} AND id = ?`).get(customerId, id);
}

/** Every spelling of the address is among these, and so is every address that could pass for it. */
export function entriesEndingLike(db: Database, owner: Owner, address: string): BookEntry[] {
  return prepared<BookEntry>(db, `${SELECT} AND tail = lower(substr(?, -3))`).all(owner ?? "", address);
}

export function isSameAddress(a: string, b: string): boolean {
  return addressKey(a) === addressKey(b);
}

function entriesFor(db: Database, owner: Owner, { address, memo }: Place): BookEntry[] {
  return entriesEndingLike(db, owner, address).filter(
    (entry) => isSameAddress(entry.address, address) && entry.memo === memo,
  );
}

export function entryFor(db: Database, owner: Owner, place: Place): BookEntry | undefined {
  return entriesFor(db, owner, place).find(({ asset }) => asset === place.asset);
}

/** Only an order makes an address a used one: typing it into the book must not get it past a rule. */
export function wasUsed(db: Database, owner: Owner, place: Place): boolean {
  const { networkCode } = assetFacts(place.asset);
  return entriesFor(db, owner, place).some(
    ({ asset, usedAt }) => usedAt !== null && assetFacts(asset).networkCode === networkCode,
  );
}

export function insertEntry(db: Database, owner: Owner, entry: Omit<BookEntry, "id">): BookEntry {
  const { lastInsertRowid } = prepared(
    db,
    "INSERT INTO address_book (customer_id, asset, address, memo, label, used_at) VALUES (?, ?, ?, ?, ?, ?)",
  ).run(owner ?? "", entry.asset, entry.address, entry.memo ?? "", entry.label, entry.usedAt);
  return { ...entry, id: Number(lastInsertRowid) };
}

export function placesOf({
  send,
  receive,
  payout,
  refund,
}: Pick<Order, "send" | "receive" | "payout" | "refund">): Place[] {
  return [
    { asset: receive.asset, ...payout },
    { asset: send.asset, ...refund },
  ].filter((place): place is Place => place.address !== null);
}

/** Call it when a provider has taken the order. One that was made elsewhere passed no rule, and vouches for nothing. */
export function rememberAddresses(db: Database, order: Order): void {
  if (order.origin === "tracked") return;
  const owner = order.customer?.id;
  for (const place of placesOf(order)) {
    const known = entryFor(db, owner, place);
    if (known)
      prepared(db, "UPDATE address_book SET used_at = ? WHERE id = ?").run(order.createdAt, known.id);
    else insertEntry(db, owner, { ...place, label: null, usedAt: order.createdAt });
  }
}
