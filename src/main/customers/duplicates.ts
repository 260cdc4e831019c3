import {
  bankAccountsOf,
  type Duplicate,
  type Party,
  taxResidencesOf,
  type Values,
} from "../../shared/customers/party.ts";
import { type Database, prepared } from "../store/database.ts";
import { getParty, getSummary, partyOf, type Reader } from "./records.ts";
import { plainWords } from "./search.ts";

const MOST_SHOWN = 10;
const MOST_READ_PER_MARK = 25;
const SAME_NAME = "Same name";
const LEGAL_FORMS = new Set(
  "ab ag aps as bv co company corp gmbh inc kft limited llc llp ltd nv ooo ou oy plc sa sarl sas sia sl spa sro srl tov uab ug".split(
    " ",
  ),
);

/** The words of a name in one order, with the spellings of an umlaut made one. */
function nameKey(name = ""): string {
  return plainWords(name)
    .map((word) => word.replace(/([aou])e/g, "$1"))
    .sort()
    .join(" ");
}

function companyNameKey(name = ""): string {
  const words = plainWords(name.replace(/[./]/g, ""));
  return nameKey(words.filter((word) => !LEGAL_FORMS.has(word)).join(" "));
}

function compact(text = ""): string {
  return plainWords(text).join("");
}

/** Each mark with the reason that it gives, the most telling first. */
function marksOf(party: Party): Map<string, string> {
  const facts: Values = party.facts;
  const { firstName, lastName, birthDate } = facts;
  const name =
    party.kind === "person"
      ? nameKey(`${firstName ?? ""} ${lastName ?? ""}`)
      : companyNameKey(facts.legalName);
  const marks: [key: string, reason: string, ...parts: (string | undefined)[]][] = [
    ["identity", "Same identity document", compact(facts["identity.number"])],
    ["register", "Same registration number", facts["address.country"], compact(facts.registrationNumber)],
    ["lei", "Same LEI", facts.lei],
    ["vat", "Same VAT number", facts.vat],
    ["born", "Same last name and date of birth", nameKey(lastName), birthDate],
    ["email", "Same e-mail", facts.email?.toLowerCase()],
    ["phone", "Same phone", facts.phone],
    ["name", SAME_NAME, name],
  ];
  for (const { country, number } of taxResidencesOf(party))
    marks.unshift(["tax", "Same tax number", country, compact(number)]);
  for (const { iban } of bankAccountsOf(party)) marks.unshift(["iban", "Same bank account", iban]);
  const known = marks.filter((mark) => mark.every(Boolean));
  return new Map(known.map(([key, reason, ...parts]) => [[party.kind, key, ...parts].join(":"), reason]));
}

export function writeMarks(db: Database, party: Party): void {
  prepared(db, "DELETE FROM party_marks WHERE party_id = ?").run(party.id);
  const insert = prepared(db, "INSERT INTO party_marks (mark, party_id) VALUES (?, ?)");
  for (const mark of marksOf(party).keys()) insert.run(mark, party.id);
}

/** Two people of one name who were born on different days are two people. */
function areNamesakes(one: Party, other: Party): boolean {
  if (one.kind !== "person" || other.kind !== "person") return false;
  return Boolean(
    one.facts.birthDate && other.facts.birthDate && one.facts.birthDate !== other.facts.birthDate,
  );
}

export function findDuplicates(reader: Reader, id: string): Duplicate[] {
  return duplicatesOf(reader, getParty(reader, id));
}

/** For a party that is about to be entered. */
export function findLookalikes(
  reader: Reader,
  { kind, fields }: Pick<Party, "kind" | "fields">,
): Duplicate[] {
  const record = { id: "", kind, fields, createdAt: "", updatedAt: "" };
  return duplicatesOf(reader, partyOf(reader, record, false));
}

function duplicatesOf(reader: Reader, party: Party): Duplicate[] {
  const sharing = prepared<{ id: string }>(
    reader.db,
    "SELECT party_id AS id FROM party_marks WHERE mark = ? AND party_id <> ? LIMIT ?",
  );
  const found = new Map<string, string[]>();
  for (const [mark, reason] of marksOf(party)) {
    for (const other of sharing.all(mark, party.id, MOST_READ_PER_MARK)) {
      found.set(other.id, [...new Set([...(found.get(other.id) ?? []), reason])]);
    }
  }
  return [...found]
    .filter(([otherId, [reason]]) => reason !== SAME_NAME || !areNamesakes(party, getParty(reader, otherId)))
    .sort(([, one], [, other]) => other.length - one.length)
    .slice(0, MOST_SHOWN)
    .map(([otherId, reasons]) => ({ party: getSummary(reader.db, otherId), reasons }));
}
