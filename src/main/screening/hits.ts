import { isDeepStrictEqual } from "node:util";
import type { CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import type { MatchedFacts, PartyHit } from "../../shared/hits.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type Hit, LIST_TITLES, type ListEntry, type ListId } from "../../shared/screening.ts";
import { changingCustomers, recordChange } from "../customers/changes.ts";
import { getSummary } from "../customers/records.ts";
import { customersHolding } from "../customers/structure.ts";
import { followRatings } from "../risk/review-dates.ts";
import { type Database, prepared } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { hitsWhere } from "./standing.ts";

export function describeEntry({ name, list, id }: ListEntry): string {
  return `${name} (${LIST_TITLES[list]}, entry ${id})`;
}

function isSameEntry(one: ListEntry, other: ListEntry): boolean {
  return one.list === other.list && one.id === other.id;
}

function remove(db: Database, { id }: PartyHit): void {
  prepared(db, "DELETE FROM hits WHERE id = ?").run(id);
}

function lapse(context: Context, hit: PartyHit, text: string): void {
  remove(context.db, hit);
  recordChange(context, hit.partyId, { action: "hit.lapsed", text, detail: { hitId: hit.id } });
}

/** For a list that was removed. Confirmed hits stay. Call it inside `changingCustomers`. */
export function lapseHitsOn(context: Context, list: ListId): void {
  const { db } = context;
  const hits = (["open", "dismissed"] as const)
    .flatMap((state) => hitsWhere(db, "state", state))
    .filter(({ entry }) => entry.list === list);
  for (const hit of hits) {
    lapse(context, hit, `The hit on ${describeEntry(hit.entry)} lapsed, since the list was removed.`);
    // Or the same list, loaded again, would find the party screened against it already, and clear.
    prepared(db, "DELETE FROM screenings WHERE party_id = ?").run(hit.partyId);
  }
  followRatings(context, [...new Set(hits.map(({ partyId }) => partyId))]);
}

/**
 * A dismissal holds while both records stay as they were. A confirmed hit outlasts any edit, or a new spelling would
 * lift it: only an officer does. Call it inside `changingCustomers`.
 */
export function saveHits(context: Context, partyId: string, facts: MatchedFacts, found: Hit[]): void {
  const { db } = context;
  const earlier = hitsWhere(db, "party_id", partyId);
  const name = facts.names[0] ?? "The party";
  const best = found
    .toSorted((one, other) => other.score - one.score)
    .filter(({ entry }, at, all) => all.findIndex((each) => isSameEntry(each.entry, entry)) === at);
  for (const hit of earlier) {
    if (hit.state === "confirmed" || best.some(({ entry }) => isSameEntry(entry, hit.entry))) continue;
    lapse(context, hit, `${name} no longer matches ${describeEntry(hit.entry)}.`);
  }
  for (const { entry, matchedName, score, reasons } of best) {
    const before = earlier.find((hit) => isSameEntry(hit.entry, entry));
    const isUnchanged = before?.entry.digest === entry.digest && isDeepStrictEqual(before.facts, facts);
    if (isUnchanged || before?.state === "confirmed") continue;
    if (before) remove(db, before);
    const match = { partyId, facts, entry, matchedName, score, reasons };
    const hit: Omit<PartyHit, "id"> = { ...match, state: "open", raisedAt: now(context), decision: null };
    prepared(db, "INSERT INTO hits (party_id, record) VALUES (?, ?)").run(partyId, JSON.stringify(hit));
    const again = before?.state === "dismissed" ? " A record has changed since this was dismissed." : "";
    const text = `${name} may be ${describeEntry(entry)}.${again}`;
    recordChange(context, partyId, { action: "hit.raised", text, detail: match });
  }
}

export function decideHit(
  context: Context,
  { hitId, state, reason }: ParsedInput<"screening.decide">,
): PartyHit {
  if (!reason)
    throw new BureauError("invalid_input", "Give the reason for this decision.", { field: "reason" });
  return changingCustomers(context, () => {
    const { db } = context;
    const [hit] = hitsWhere(db, "id", hitId);
    if (!hit) {
      const message =
        "The party or the list has changed since this hit was shown. Nothing was saved. Look again.";
      throw new BureauError("not_found", message);
    }
    if (hit.state === state)
      throw new BureauError("not_allowed", `${hit.decision?.by} has ${state} this hit already.`);
    const next = { ...hit, state, decision: { by: context.actor, at: now(context), reason } };
    prepared(db, "UPDATE hits SET record = ? WHERE id = ?").run(JSON.stringify(next), hitId);
    const verb = state === "confirmed" ? "Confirmed" : "Dismissed the hit";
    const text = `${verb} that ${hit.facts.names[0]} is ${describeEntry(hit.entry)}. Reason: ${reason}`;
    const detail = { hitId, facts: hit.facts, entryDigest: hit.entry.digest };
    recordChange(context, hit.partyId, { action: `hit.${state}`, text, detail });
    followRatings(context, [hit.partyId]);
    return next;
  });
}

export function openHits(db: Database): CallOutput<"screening.open"> {
  const count = (sql: string) => prepared<{ count: number }>(db, sql).get()?.count ?? 0;
  const oldest = prepared<{ partyId: string; hits: number }>(
    db,
    `SELECT party_id AS partyId, count(*) AS hits FROM hits WHERE state = 'open'
     GROUP BY party_id ORDER BY min(id) LIMIT ?`,
  ).all(LIMITS.openHitsShown);
  return {
    total: count("SELECT count(*) AS count FROM hits WHERE state = 'open'"),
    waiting: count("SELECT count(*) AS count FROM screening_queue"),
    parties: oldest.map(({ partyId, hits }) => ({
      party: getSummary(db, partyId),
      hits,
      customers: customersHolding(db, partyId).map(({ id }) => getSummary(db, id)),
    })),
  };
}
