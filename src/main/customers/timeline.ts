import { z } from "zod";
import type { CaseEntry } from "../../shared/customers/cases.ts";
import { HOUR_MS } from "../../shared/time.ts";
import { type Entry, entriesAbout } from "../audit/log.ts";
import type { Database } from "../store/database.ts";
import { partySubject } from "./changes.ts";
import { describeEdit } from "./parties.ts";
import { getSummary } from "./records.ts";
import { structureAbove } from "./structure.ts";

const PAUSE_THAT_ENDS_A_RUN_MS = HOUR_MS;
/** What a related party brings to the timeline. Its own case, if it has one, stays its own. */
const SHARED_ACTIONS = /^(party|role|holding|document)\./;

const editSchema = z.object({ after: z.record(z.string(), z.string()) });

function continues(last: Entry, entry: Entry): boolean {
  return (
    [last, entry].every(({ action }) => action === "party.edited") &&
    last.actor === entry.actor &&
    last.subject === entry.subject &&
    Date.parse(entry.at) - Date.parse(last.at) < PAUSE_THAT_ENDS_A_RUN_MS
  );
}

/** The audit log keeps every autosave. People read one line for each sitting. */
export function caseTimeline(db: Database, customerId: string): CaseEntry[] {
  const { id } = getSummary(db, customerId);
  const entries = structureAbove(db, id)
    .partyIds.flatMap((partyId) =>
      entriesAbout(db, partySubject(partyId))
        .filter(({ action }) => partyId === id || SHARED_ACTIONS.test(action))
        .map((entry) => ({ ...entry, partyId })),
    )
    .sort((one, other) => one.seq - other.seq);
  const runs: { last: (typeof entries)[number]; paths: Set<string> }[] = [];
  for (const entry of entries) {
    const previous = runs.at(-1);
    const paths = (previous && continues(previous.last, entry) && runs.pop()?.paths) || new Set<string>();
    if (entry.action === "party.edited") {
      for (const path of Object.keys(editSchema.parse(JSON.parse(entry.detail)).after)) paths.add(path);
    }
    runs.push({ last: entry, paths });
  }
  return runs.reverse().map(({ last: { seq, at, actor, action, text, partyId }, paths }) => ({
    seq,
    at,
    actor,
    action,
    text: paths.size > 0 ? describeEdit([...paths], getSummary(db, partyId).name) : text,
  }));
}
