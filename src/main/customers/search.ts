import anyAscii from "any-ascii";
import type { ParsedInput } from "../../shared/contract/index.ts";
import type { Party, PartySummary, Values } from "../../shared/customers/party.ts";
import { type Database, prepared } from "../store/database.ts";
import { PARTY_COLUMNS, type PartyRow, summaryOf } from "./records.ts";

const SEARCHED = ["tradingName", "email", "phone", "registrationNumber", "lei", "vat"] as const;
const TRIGRAM_LENGTH = 3;

/** Lower-case Latin letters and digits, so that "Müller-Ωmega" is found as "muller omega". */
export function plainWords(text: string): string[] {
  return (
    anyAscii(text)
      .toLowerCase()
      .replace(/['`]/g, "")
      .match(/[a-z0-9]+/g) ?? []
  );
}

export function writeSearchText(db: Database, { id, name, fields, facts }: Party): void {
  const values = SEARCHED.flatMap((path) => [fields[path], (facts as Values)[path]]);
  // The index finds three characters or more. Two spaces before each word let it find a word's first one or two.
  const text = [...new Set(plainWords([id, name, ...values].join(" ")))].map((word) => `  ${word}`).join("");
  prepared(
    db,
    "INSERT OR REPLACE INTO party_search (rowid, text) SELECT seq, ? FROM parties WHERE id = ?",
  ).run(text, id);
}

/** Newest first. `conditions` may name `parties`, `cases` and `party_search`, and take `values`. */
export function searchRows(
  db: Database,
  search: string,
  conditions: string[],
  values: { limit: number },
): PartyRow[] {
  const words = plainWords(search);
  if (search && words.length === 0) return [];
  const match = words.map((word) => `"${word.padStart(TRIGRAM_LENGTH)}"`).join(" ");
  const all = match ? ["party_search MATCH @match", ...conditions] : conditions;
  return prepared<PartyRow>(
    db,
    `SELECT ${PARTY_COLUMNS} FROM party_search CROSS JOIN parties ON parties.seq = party_search.rowid
     LEFT JOIN cases USING (seq) WHERE ${all.join(" AND ") || "TRUE"} ORDER BY party_search.rowid DESC LIMIT @limit`,
  ).all({ ...values, match });
}

export function searchParties(db: Database, query: ParsedInput<"parties.search">): PartySummary[] {
  return searchRows(db, query.search, query.kind ? ["kind = @kind"] : [], query).map((row) => summaryOf(row));
}
