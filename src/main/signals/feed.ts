import { z } from "zod";
import { BureauError, problemSchema, toProblem } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { instantSchema, toInstant } from "../../shared/time.ts";
import type { Link } from "../connections/links.ts";
import type { Feed, FeedPage } from "../providers/signals.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { takeEvents } from "./intake.ts";

const placeSchema = z.object({
  cursor: z.string().nullable().default(null),
  /** Set while the feed is read from its beginning: what happened before this is passed over. */
  since: instantSchema.nullable().default(null),
  /** When its end was last reached. */
  readAt: instantSchema.nullable().default(null),
  problem: problemSchema.nullable().default(null),
});
type Place = z.infer<typeof placeSchema>;

export function placeInFeed(db: Database, connection: string): Place {
  const row = prepared<{ record: string }>(db, "SELECT record FROM feeds WHERE connection = ?").get(
    connection,
  );
  return placeSchema.parse(row ? JSON.parse(row.record) : {});
}

function writePlace(db: Database, connection: string, place: Place): void {
  const upsert = prepared(db, "INSERT OR REPLACE INTO feeds VALUES (?, ?)");
  inTransaction(db, () => upsert.run(connection, JSON.stringify(place)));
}

function fromBeginning(context: Context, place: Place): Place {
  const lastLookMs = place.readAt ? Date.parse(place.readAt) : context.clock.nowMs();
  return { ...place, cursor: null, since: place.since ?? toInstant(lastLookMs - LIMITS.feedLookBackMs) };
}

function placeToGoOn(context: Context, link: Link): Place {
  const stored = placeInFeed(context.db, link.name);
  return stored.cursor === null ? fromBeginning(context, stored) : stored;
}

/** Whether more is waiting. */
function takePage(context: Context, link: Link, place: Place, page: FeedPage & { outcome: "read" }): boolean {
  const { since } = place;
  const hasMore = page.hasMore && page.cursor !== place.cursor;
  // An event without a time counts as recent only on the last page.
  const events = page.events.filter(({ at }) => since === null || (at === null ? !hasMore : at >= since));
  const next = {
    cursor: page.cursor,
    since: hasMore ? since : null,
    readAt: hasMore ? place.readAt : now(context),
    problem: null,
  };
  takeEvents(context, link, {
    via: "feed",
    events,
    alongside: () => writePlace(context.db, link.name, next),
  });
  return hasMore;
}

async function readPage(context: Context, link: Link, feed: Feed): Promise<boolean> {
  const place = placeToGoOn(context, link);
  const page = await feed.read(place.cursor);
  if (page.outcome === "read") return takePage(context, link, place, page);
  // The provider has dropped that event, or the connection now leads to another account.
  writePlace(context.db, link.name, fromBeginning(context, place));
  if (place.since === null) return true;
  throw new BureauError("bad_reply", `${link.name} does not know an event that it has just listed.`);
}

/** Reads on from the stored cursor. A failure is kept beside the cursor, for Settings to show. */
export async function readFeed(
  context: Context,
  link: Link,
  feed: Feed,
  mayGoOn: () => boolean,
): Promise<"ended" | "more" | "failed"> {
  try {
    for (let pages = 0; pages < LIMITS.feedPagesAtOnce && mayGoOn(); pages++) {
      if (!(await readPage(context, link, feed))) return "ended";
    }
    return "more";
  } catch (error) {
    const problem = toProblem(error);
    // A read that was cut short by closing says nothing about the feed.
    if (problem.code !== "cancelled") {
      writePlace(context.db, link.name, { ...placeToGoOn(context, link), problem });
    }
    return "failed";
  }
}
