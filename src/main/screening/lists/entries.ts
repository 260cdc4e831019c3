import { hash } from "node:crypto";
import { BureauError } from "../../../shared/errors.ts";
import type { ListEntry, ListId } from "../../../shared/screening.ts";

export type EntryDraft = Omit<ListEntry, "list" | "digest">;

export interface ParsedList {
  list: ListId;
  /** Null where the files carry none. */
  date: string | null;
  files: string[];
  entries: ListEntry[];
  warnings: string[];
}

export function refusedList(cause: string): BureauError {
  return new BureauError("invalid_input", `${cause} Nothing was loaded, and the lists stay as they were.`);
}

export function factsOf(values: Record<string, string | string[]>): ListEntry["facts"] {
  return Object.entries(values).flatMap(([label, value]) =>
    distinct([value].flat()).map((each) => ({ label, value: each })),
  );
}

function distinct(texts: string[]): string[] {
  return [...new Set(texts.filter(Boolean))];
}

export function sealEntry(list: ListId, draft: EntryDraft): ListEntry {
  const content = {
    type: draft.type,
    name: draft.name,
    aliases: distinct(draft.aliases),
    weakAliases: distinct(draft.weakAliases),
    births: draft.births,
    countries: distinct(draft.countries).sort(),
    coinAddresses: distinct(draft.coinAddresses),
    facts: draft.facts,
  };
  // Sorted, so that rows in another order do not reopen a dismissed hit.
  const parts = Object.values(content).map((part) =>
    Array.isArray(part) ? part.map((each) => JSON.stringify(each)).sort() : part,
  );
  return { list, id: draft.id, digest: hash("sha256", JSON.stringify(parts)).slice(0, 32), ...content };
}
