import { setImmediate as letOthersWork } from "node:timers/promises";
import type { MatchedFacts } from "../../shared/hits.ts";
import type { Hit, LoadedList } from "../../shared/screening.ts";
import { changingCustomers } from "../customers/changes.ts";
import { getParty } from "../customers/records.ts";
import { followRatings } from "../risk/review-dates.ts";
import { prepared } from "../store/database.ts";
import { BUREAU, type Context, now } from "../workspace/context.ts";
import { saveHits } from "./hits.ts";
import { loadedLists } from "./lists/records.ts";
import { screenSubjects } from "./names/screen.ts";
import { basisOf, lastScreening, matchedFacts } from "./standing.ts";

/** Few enough that a save never waits long for its turn. */
const PARTIES_AT_ONCE = 50;

interface Finding {
  basis: string;
  hits: Hit[];
}

async function inSlices(ids: string[], work: (slice: string[]) => void): Promise<void> {
  for (let done = 0; done < ids.length; done += PARTIES_AT_ONCE) {
    if (done > 0) await letOthersWork();
    work(ids.slice(done, done + PARTIES_AT_ONCE));
  }
}

/** Null if there is nothing to screen: no list is loaded, or the last screening still holds. */
export function unscreenedFacts(context: Context, id: string, lists: LoadedList[]): MatchedFacts | null {
  if (lists.length === 0) return null;
  const facts = matchedFacts(getParty(context, id));
  return lastScreening(context.db, id)?.basis === basisOf(facts, lists) ? null : facts;
}

async function find(context: Context, ids: string[]): Promise<Map<string, Finding>> {
  const lists = loadedLists(context.db);
  const wanted: { id: string; facts: MatchedFacts }[] = [];
  await inSlices(ids, (slice) => {
    for (const id of slice) {
      const facts = unscreenedFacts(context, id, lists);
      if (facts) wanted.push({ id, facts });
    }
  });
  if (wanted.length === 0) return new Map();
  const subjects = wanted.flatMap(({ facts: { names, ...rest } }) =>
    names.map((name) => ({ name, ...rest })),
  );
  const screening = await screenSubjects(context, subjects);
  if (screening.outcome === "not_screened") return new Map();
  return new Map(
    wanted.map(({ id, facts }) => [
      id,
      { basis: basisOf(facts, screening.lists), hits: screening.hits.splice(0, facts.names.length).flat() },
    ]),
  );
}

/** False if the party or a list changed while the worker ran. It then stays in the queue. */
function settle(context: Context, id: string, lists: LoadedList[], finding: Finding | undefined): boolean {
  const { db } = context;
  const facts = unscreenedFacts(context, id, lists);
  if (facts) {
    if (finding?.basis !== basisOf(facts, lists)) return false;
    saveHits(context, id, facts, finding.hits);
    prepared(db, "INSERT OR REPLACE INTO screenings VALUES (?, ?, ?)").run(id, finding.basis, now(context));
  }
  prepared(db, "DELETE FROM screening_queue WHERE party_id = ?").run(id);
  return true;
}

/** Screens those of the parties that need it, in a worker, and has their customers rated again. */
export async function screenParties(caller: Context, ids: string[]): Promise<void> {
  const context = { ...caller, actor: BUREAU, staffId: null };
  const findings = await find(context, ids);
  await inSlices(ids, (slice) =>
    changingCustomers(context, () => {
      const lists = loadedLists(context.db);
      const settled = slice.filter((id) => settle(context, id, lists, findings.get(id)));
      followRatings(context, settled);
    }),
  );
  if (loadedLists(context.db).length > 0) context.emit({ type: "screening.changed" });
}
