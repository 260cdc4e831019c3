import { hash, randomUUID } from "node:crypto";
import type { AuditHead } from "../../shared/contract/history.ts";
import type { Instant } from "../../shared/time.ts";
import { type Database, prepared } from "../store/database.ts";

export interface NewEntry {
  at: Instant;
  actor: string;
  /** `order.status`, `connection.added`. */
  action: string;
  /** What changed: `order/ID`, `connection/NAME`, `settings`. */
  subject: string;
  /** One sentence for a reviewer. */
  text: string;
  /** Never a secret. */
  detail?: Record<string, unknown>;
  /** The subject's stored record after the change. Its hash lets a later check find an edited row. */
  state?: string;
}

export interface Entry extends Omit<NewEntry, "detail" | "state"> {
  seq: number;
  /** JSON. */
  detail: string;
  stateHash: string | null;
  /** Random, so that nobody can test a guess at the entry against its digest. */
  salt: string;
  hash: string;
}

export const ENTRY_COLUMNS =
  "seq, at, actor, action, subject, text, detail, state_hash AS stateHash, salt, hash";
export const HASH_BEFORE_FIRST = "0".repeat(64);

export function sha256(text: string): string {
  return hash("sha256", text);
}

export function entryDigest(entry: Omit<Entry, "hash">): string {
  const { seq, at, actor, action, subject, text, detail, stateHash, salt } = entry;
  return sha256(JSON.stringify([salt, seq, at, actor, action, subject, text, detail, stateHash]));
}

/** The chain runs over digests, so it can be followed through an entry that is not disclosed. */
export function nextHash(previousHash: string, digest: string): string {
  return sha256(previousHash + digest);
}

export function chainHash(previousHash: string, entry: Omit<Entry, "hash">): string {
  return nextHash(previousHash, entryDigest(entry));
}

export function chainHead(db: Database): AuditHead {
  const newest = prepared<AuditHead>(db, "SELECT seq AS entries, hash FROM audit ORDER BY seq DESC LIMIT 1");
  return newest.get() ?? { entries: 0, hash: HASH_BEFORE_FIRST };
}

export function insertEntry(db: Database, entry: Entry): void {
  prepared(
    db,
    `INSERT INTO audit (seq, at, actor, action, subject, text, detail, state_hash, salt, hash)
     VALUES (@seq, @at, @actor, @action, @subject, @text, @detail, @stateHash, @salt, @hash)`,
  ).run(entry);
}

export function appendAudit(db: Database, { detail = {}, state, ...facts }: NewEntry): void {
  if (!db.inTransaction) throw new Error("An audit entry is saved in the transaction of its change.");
  const head = chainHead(db);
  const entry = {
    ...facts,
    // SQLite would store half a surrogate pair as other bytes than were hashed.
    actor: facts.actor.toWellFormed(),
    subject: facts.subject.toWellFormed(),
    text: facts.text.toWellFormed(),
    seq: head.entries + 1,
    detail: JSON.stringify(detail),
    stateHash: state === undefined ? null : sha256(state),
    salt: randomUUID(),
  };
  insertEntry(db, { ...entry, hash: chainHash(head.hash, entry) });
}

/** Oldest first. */
export function entriesAbout(db: Database, subject: string): Entry[] {
  return prepared<Entry>(db, `SELECT ${ENTRY_COLUMNS} FROM audit WHERE subject = ? ORDER BY seq`).all(
    subject,
  );
}
