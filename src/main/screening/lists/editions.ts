import { hash } from "node:crypto";
import { addressKey } from "./address-key.ts";
import type { ParsedList } from "./entries.ts";

export interface EntryRow {
  id: string;
  digest: string;
  /** JSON, which passes between threads much faster than the objects would. */
  record: string;
  addressKeys: string[];
}

/** A list as it is about to be saved. */
export interface Edition extends Omit<ParsedList, "entries"> {
  digest: string;
  rows: EntryRow[];
}

export function toEdition({ entries, ...list }: ParsedList): Edition {
  const rows = entries.map((entry) => ({
    id: entry.id,
    digest: entry.digest,
    record: JSON.stringify(entry),
    addressKeys: [...new Set(entry.coinAddresses.map(addressKey))],
  }));
  const contents = rows.map(({ id, digest }) => `${id} ${digest}`).sort();
  return { ...list, rows, digest: hash("sha256", contents.join("\n")) };
}
