import { randomUUID } from "node:crypto";
import { setImmediate as letOthersWork } from "node:timers/promises";
import type { ListLoad } from "../../../shared/contract/lists.ts";
import { BureauError } from "../../../shared/errors.ts";
import { LIST_TITLES, type ListId, type LoadedList } from "../../../shared/screening.ts";
import { changingCustomers } from "../../customers/changes.ts";
import type { FileSource } from "../../files/streams.ts";
import type { Errand } from "../../jobs/jobs.ts";
import { type Database, inTransaction, prepared } from "../../store/database.ts";
import { audit, type Context, now } from "../../workspace/context.ts";
import { lapseHitsOn } from "../hits.ts";
import type { Edition, EntryRow } from "./editions.ts";
import { loadedLists } from "./records.ts";

/** Few enough that an order never waits long for the database. */
const ROWS_AT_ONCE = 400;

/** One save at a time, or one would sweep away the rows that another is still writing. */
const lastSaves = new WeakMap<Database, Promise<unknown>>();

function insertRows(db: Database, edition: string, rows: EntryRow[]): void {
  const insertEntry = prepared(
    db,
    "INSERT INTO list_entries (edition, id, digest, record) VALUES (?, ?, ?, ?)",
  );
  const insertAddress = prepared(db, "INSERT INTO list_addresses (address, entry) VALUES (?, ?)");
  for (const { id, digest, record, addressKeys } of rows) {
    const { lastInsertRowid } = insertEntry.run(edition, id, digest, record);
    for (const key of addressKeys) insertAddress.run(key, lastInsertRowid);
  }
}

/** Removes replaced editions, and what a cancelled or crashed load left. */
async function sweep(db: Database, signal: AbortSignal): Promise<void> {
  const remove = prepared(
    db,
    `DELETE FROM list_entries WHERE number IN
       (SELECT number FROM list_entries WHERE edition NOT IN (SELECT edition FROM lists) LIMIT ${ROWS_AT_ONCE})`,
  );
  while (!signal.aborted && inTransaction(db, () => remove.run().changes) > 0) await letOthersWork();
}

function compare(db: Database, { list, rows }: Edition): Omit<ListLoad, "loaded"> {
  const sql = "SELECT id, digest FROM lists JOIN list_entries USING (edition) WHERE list = ?";
  const earlier = prepared<{ id: string; digest: string }>(db, sql).all(list);
  const before = new Map(earlier.map(({ id, digest }) => [id, digest]));
  const kept = rows.filter(({ id }) => before.has(id));
  return {
    added: rows.length - kept.length,
    changed: kept.filter(({ id, digest }) => before.get(id) !== digest).length,
    removed: before.size - kept.length,
  };
}

function summarise(context: Context, { list, date, files, rows, digest, warnings }: Edition): LoadedList {
  const loadedAt = now(context);
  const before = loadedLists(context.db).find((each) => each.list === list);
  const doubts = [
    before &&
      date &&
      date < before.date &&
      `This edition is older than the one of ${before.date} that it replaced.`,
    before &&
      rows.length < before.entries / 2 &&
      `The edition before had ${before.entries} entries, and this one has ${rows.length}. Check that it is the whole list.`,
  ];
  return {
    list,
    title: LIST_TITLES[list],
    date: date ?? loadedAt.slice(0, 10),
    isPublishersDate: date !== null,
    loadedAt,
    loadedBy: context.actor,
    files,
    entries: rows.length,
    coinAddresses: new Set(rows.flatMap(({ addressKeys }) => addressKeys)).size,
    digest,
    warnings: [...warnings, ...doubts.filter((doubt) => typeof doubt === "string")],
  };
}

function putInForce(context: Context, edition: string, { loaded, ...counts }: ListLoad): void {
  const { list, title, entries, date, files, digest } = loaded;
  const sql = "INSERT OR REPLACE INTO lists (list, edition, record) VALUES (?, ?, ?)";
  prepared(context.db, sql).run(list, edition, JSON.stringify(loaded));
  audit(context, {
    action: "list.loaded",
    subject: `list/${list}`,
    text: `${title} loaded. Entries: ${entries} (${counts.added} new, ${counts.changed} changed, ${counts.removed} removed).`,
    detail: { date, files, digest, ...counts },
  });
}

/** The rows go in beside the old ones, where nothing reads them. One short transaction then switches over. */
async function replace(
  context: Context,
  editions: Edition[],
  { progress, signal }: Errand,
): Promise<ListLoad[]> {
  const { db } = context;
  const staged: { id: string; load: ListLoad }[] = [];
  for (const edition of editions) {
    const id = randomUUID();
    for (let done = 0; done < edition.rows.length; done += ROWS_AT_ONCE) {
      progress("Saving the list", done, edition.rows.length);
      inTransaction(db, () => insertRows(db, id, edition.rows.slice(done, done + ROWS_AT_ONCE)));
      await letOthersWork();
    }
    staged.push({ id, load: { loaded: summarise(context, edition), ...compare(db, edition) } });
  }
  signal.throwIfAborted();
  inTransaction(db, () => {
    for (const { id, load } of staged) putInForce(context, id, load);
  });
  context.emit({ type: "lists.changed" });
  await sweep(db, signal);
  return staged.map(({ load }) => load);
}

function inTurn<Value>(
  context: Context,
  work: (errand: Errand) => Promise<Value>,
  jobId?: string,
): Promise<Value> {
  const earlier = lastSaves.get(context.db);
  const save = context.jobs.follow(async (errand) => {
    await earlier;
    return work(errand);
  }, jobId);
  lastSaves.set(
    context.db,
    Promise.allSettled([earlier, save]).then(() => {}),
  );
  return save;
}

export function saveEditions(context: Context, editions: Edition[], jobId?: string): Promise<ListLoad[]> {
  return inTurn(context, (errand) => replace(context, editions, errand), jobId);
}

/** A file with no entries is refused as a likely mistake, so this is how a list is emptied. */
export function removeList(context: Context, list: ListId): Promise<LoadedList> {
  const { db } = context;
  return inTurn(context, async ({ signal }) => {
    const loaded = loadedLists(db).find((each) => each.list === list);
    if (!loaded)
      throw new BureauError("not_found", `${LIST_TITLES[list]} is not loaded. Nothing was changed.`);
    const { title, entries, date, digest } = loaded;
    changingCustomers(context, () => {
      prepared(db, "DELETE FROM lists WHERE list = ?").run(list);
      prepared(db, "INSERT OR IGNORE INTO screening_queue SELECT id FROM parties").run();
      const text = `${title} removed. Entries: ${entries}.`;
      audit(context, { action: "list.removed", subject: `list/${list}`, text, detail: { date, digest } });
      lapseHitsOn(context, list);
    });
    context.emit({ type: "lists.changed" });
    await sweep(db, signal);
    return loaded;
  });
}

export async function loadLists(
  context: Context,
  files: { sources: FileSource[]; encoding?: string | undefined },
  jobId?: string,
): Promise<ListLoad[]> {
  const thisYear = Number(now(context).slice(0, 4));
  return saveEditions(context, await context.jobs.run("lists.read", { ...files, thisYear }, jobId), jobId);
}
