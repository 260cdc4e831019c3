import { hash } from "node:crypto";
import type { Party } from "../../shared/customers/party.ts";
import type { MatchedFacts, PartyHit, PartyScreening } from "../../shared/hits.ts";
import type { LoadedList } from "../../shared/screening.ts";
import { getParty, type Reader } from "../customers/records.ts";
import { type Database, prepared } from "../store/database.ts";

export function matchedFacts(party: Party): MatchedFacts {
  const distinct = (texts: (string | undefined)[]) => [
    ...new Set(texts.flatMap((text) => text?.trim() || [])),
  ];
  // Names as typed: one that a provider would refuse is screened all the same.
  const { firstName, lastName, legalName, tradingName } = party.fields;
  const home = party.facts["address.country"];
  if (party.kind === "company") {
    const names = distinct([legalName, tradingName]);
    return { type: "company", names, birthDate: null, countries: distinct([home]) };
  }
  const { birthDate = null, citizenship, secondCitizenship } = party.facts;
  const countries = distinct([citizenship, secondCitizenship, home]).sort();
  return { type: "person", names: distinct([[firstName, lastName].join(" ")]), birthDate, countries };
}

/** A screening holds for as long as this stays the same. */
export function basisOf(facts: MatchedFacts, lists: LoadedList[]): string {
  return hash("sha256", JSON.stringify([facts, lists.map(({ digest }) => digest)]));
}

export function lastScreening(db: Database, partyId: string): { basis: string; at: string } | undefined {
  const sql = "SELECT basis, at FROM screenings WHERE party_id = ?";
  return prepared<{ basis: string; at: string }>(db, sql).get(partyId);
}

export function hitsWhere(
  db: Database,
  column: "id" | "party_id" | "state",
  value: string | number,
): PartyHit[] {
  return prepared<{ id: number; record: string }>(
    db,
    `SELECT id, record FROM hits WHERE ${column} = ? ORDER BY id`,
  )
    .all(value)
    .map(({ id, record }) => ({ ...JSON.parse(record), id }));
}

export function screeningOf(reader: Reader, partyId: string, lists: LoadedList[]): PartyScreening {
  const party = getParty(reader, partyId);
  const facts = matchedFacts(party);
  const hits = hitsWhere(reader.db, "party_id", party.id);
  const last = lastScreening(reader.db, party.id);
  const status = (): PartyScreening["status"] => {
    if (hits.some(({ state }) => state === "confirmed")) return "confirmed";
    if (hits.some(({ state }) => state === "open")) return "open";
    if (lists.length === 0) return "not_screened";
    if (facts.names.length === 0) return "unnamed";
    return last?.basis === basisOf(facts, lists) ? "clear" : "waiting";
  };
  const { id, kind, name, isCustomer, hint } = party;
  return {
    party: { id, kind, name, isCustomer, hint },
    status: status(),
    screenedAt: last?.at ?? null,
    hits,
  };
}
