import type { WorkspaceKind } from "../../../shared/contract/workspace.ts";
import { isSettled, type Submission } from "../../../shared/customers/onboarding.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { HOUR_MS, type Instant, MINUTE_MS, SECOND_MS } from "../../../shared/time.ts";
import { type Database, prepared } from "../../store/database.ts";
import { type AccountKey, type AccountRecord, BY_ACCOUNT } from "./accounts.ts";

type Pace = readonly [shortestMs: number, longestMs: number];
const POLLING: Pace = [MINUTE_MS, HOUR_MS];
/** The first pause also lets a request that timed out arrive, before it is looked for. */
const RESUMING: Pace = [30 * SECOND_MS, LIMITS.backoffMs];
const PRACTISING: Pace = [2 * SECOND_MS, 10 * SECOND_MS];
/** What has not moved for ten minutes is asked about a minute later; after ten hours, an hour later. */
const PAUSE_PER_AGE = 0.1;

/** When Bureau next turns to an account by itself. Null for never. */
export function nextVisitMs(
  account: AccountRecord,
  unfinished: Pick<Submission, "state" | "at"> | null,
  kind: WorkspaceKind,
  nowMs: number,
): number | null {
  const after = (since: Instant | null, pace: Pace) => {
    const [shortestMs, longestMs] = kind === "practice" ? PRACTISING : pace;
    const ageMs = since === null ? 0 : nowMs - Date.parse(since);
    return Math.round(nowMs + Math.min(longestMs, Math.max(shortestMs, ageMs * PAUSE_PER_AGE)));
  };
  if (unfinished && unfinished.state !== "undecided") return after(unfinished.at, RESUMING);
  const isAtRest = isSettled(account.standing) && !account.outdated;
  return account.remoteId === null || isAtRest ? null : after(account.changedAt, POLLING);
}

export function scheduleVisit(db: Database, key: AccountKey, atMs: number | null): void {
  const { customerId, connection, provider } = key;
  const sql = `UPDATE accounts SET visit_ms = @atMs WHERE ${BY_ACCOUNT}`;
  prepared(db, sql).run({ customerId, connection, provider, atMs });
}

/** The customers at a connection whose visit falls by `untilMs`, longest due first. */
export function customersDue(
  db: Database,
  { connection, provider }: Omit<AccountKey, "customerId">,
  untilMs: number,
  most: number,
): string[] {
  const sql = `SELECT customer_id AS id FROM accounts
    WHERE connection = ? AND provider = ? AND visit_ms <= ? ORDER BY visit_ms LIMIT ?`;
  return prepared<{ id: string }>(db, sql)
    .all(connection, provider, untilMs, most)
    .map(({ id }) => id);
}

/** At a start: what was cut off, and what a clock that was set back has put too far ahead. */
export function bringVisitsForward(db: Database, nowMs: number): void {
  prepared(
    db,
    `UPDATE accounts SET visit_ms = 0 WHERE visit_ms > ? OR (customer_id, connection, provider) IN
       (SELECT customer_id, connection, provider FROM submissions WHERE state IN ('running', 'interrupted'))`,
  ).run(nowMs + POLLING[1]);
}
