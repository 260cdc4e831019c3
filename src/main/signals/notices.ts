import { randomUUID } from "node:crypto";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { type DeskNotice, NOTICE_KINDS, noticeSchema } from "../../shared/notices.ts";
import type { ProviderNotice } from "../providers/signals.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import { audit, type Context, now } from "../workspace/context.ts";

export type NoticeKey = Pick<DeskNotice, "connection" | "kind" | "reference">;
export type Arrival = Pick<DeskNotice, "connection" | "customer" | "at" | "onlyByWebhook">;

const BY_KEY = "connection = @connection AND kind = @kind AND reference = @reference";
const REPLACED = "Replaced by a newer notice.";

function select(db: Database, clauses: string, values: object): DeskNotice[] {
  const rows = prepared<{ record: string }>(db, `SELECT record FROM notices ${clauses}`).all(values);
  return rows.map(({ record }) => noticeSchema.parse(JSON.parse(record)));
}

export function listNotices(db: Database, query: ParsedInput<"notices.list">): DeskNotice[] {
  const { connection, kinds, customerId, needsPerson, limit } = query;
  const conditions = [
    connection !== undefined && "connection = @connection",
    kinds !== undefined && "kind IN (SELECT value FROM json_each(@kinds))",
    customerId !== undefined && "customer_id = @customerId",
    needsPerson !== undefined && `needs_person = ${Number(needsPerson)}`,
  ];
  const where = conditions.filter(Boolean).join(" AND ") || "TRUE";
  const values = { connection, kinds: JSON.stringify(kinds), customerId, limit };
  return select(db, `WHERE ${where} ORDER BY at DESC, rowid DESC LIMIT @limit`, values);
}

function write(context: Context, notice: DeskNotice, verb: string, text: string, topic?: string): DeskNotice {
  const record = JSON.stringify(noticeSchema.parse(notice));
  prepared(
    context.db,
    "INSERT INTO notices (id, record, topic) VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET record = excluded.record",
  ).run(notice.id, record, topic ?? null);
  const { connection, kind, reference } = notice;
  const detail = { connection, kind, reference };
  audit(context, { action: `notice.${verb}`, subject: `notice/${notice.id}`, text, detail, state: record });
  return notice;
}

function close(context: Context, notice: DeskNotice, note: string): DeskNotice {
  const done = { at: now(context), by: context.actor, note };
  return write(context, { ...notice, needsPerson: false, done }, "done", `Marked as done: ${note}`);
}

/** Closes all but the newest on a topic, in whichever order they came. */
function keepNewest(context: Context, { connection, kind }: NoticeKey, topic: string): void {
  const onTopic = "connection = @connection AND kind = @kind AND topic = @topic";
  const newest = `SELECT id FROM notices WHERE ${onTopic} ORDER BY at DESC, rowid DESC LIMIT 1`;
  const clauses = `WHERE ${onTopic} AND needs_person = 1 AND id != (${newest})`;
  for (const older of select(context.db, clauses, { connection, kind, topic }))
    close(context, older, REPLACED);
}

/** Call it in a transaction. Null if the notice was known already. */
export function receiveNotice(context: Context, told: ProviderNotice, arrival: Arrival): DeskNotice | null {
  const { db } = context;
  const { topic, ...facts } = told;
  const key = { connection: arrival.connection, kind: told.kind, reference: told.reference };
  const [known] = select(db, `WHERE ${BY_KEY}`, key);
  if (known) {
    if (!known.onlyByWebhook || arrival.onlyByWebhook) return null;
    const text = `Read from ${known.connection}'s own feed: ${told.message}`;
    write(context, { ...known, ...facts, onlyByWebhook: false }, "confirmed", text);
    return null;
  }
  const needsPerson = NOTICE_KINDS[told.kind].next !== null;
  const blanks = { remoteIds: {}, accountRemoteId: null, dueAt: null, done: null };
  const notice = { id: randomUUID(), ...blanks, ...facts, ...arrival, needsPerson };
  const way = arrival.onlyByWebhook ? "by webhook" : "in its feed";
  write(context, notice, "received", `From ${notice.connection}, ${way}: ${told.message}`, topic);
  const ending = prepared<{ note: string }>(db, `SELECT note FROM notice_endings WHERE ${BY_KEY}`).get(key);
  if (ending) close(context, notice, ending.note);
  if (topic) keepNewest(context, key, topic);
  return notice;
}

/** Call it in the transaction of whatever did the work, and emit `notices.changed` after it. */
export function endNotice(context: Context, { connection, kind, reference }: NoticeKey, note: string): void {
  const key = { connection, kind, reference };
  const [notice] = select(context.db, `WHERE ${BY_KEY}`, key);
  if (notice?.needsPerson) close(context, notice, note);
  if (notice) return;
  const sql = "INSERT OR IGNORE INTO notice_endings VALUES (@connection, @kind, @reference, @note)";
  prepared(context.db, sql).run({ ...key, note });
}

export function getNotice(db: Database, id: string): DeskNotice {
  const [notice] = select(db, "WHERE id = @id", { id });
  if (!notice) throw new BureauError("not_found", `There is no notice ${id}.`, { field: "id" });
  return notice;
}

export function markNoticeDone(context: Context, { id, note }: ParsedInput<"notices.markDone">): DeskNotice {
  const notice = getNotice(context.db, id);
  if (!notice.needsPerson) {
    const { done } = notice;
    const why = done ? `${done.by} has closed it already: ${done.note}` : "It only informs.";
    throw new BureauError("not_allowed", `This notice needs nobody. ${why}`);
  }
  const closed = inTransaction(context.db, () => close(context, notice, note));
  context.emit({ type: "notices.changed" });
  return closed;
}
