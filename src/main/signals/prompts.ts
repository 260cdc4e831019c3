import { LIMITS } from "../../shared/limits.ts";
import { MINUTE_MS, SECOND_MS } from "../../shared/time.ts";
import type { Link } from "../connections/links.ts";
import { inTurn, openFiling } from "../customers/onboarding/filing.ts";
import { readStanding } from "../customers/onboarding/standing.ts";
import { askAbout } from "../orders/finding.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";

/** A read that signals have asked for: of an order by its id, or of an account by its customer's. */
export interface Prompt {
  connection: string;
  about: "order" | "account";
  targetId: string;
}

interface StoredPrompt extends Prompt {
  /** How many are waiting for this one read. */
  signals: number;
  failures: number;
}

/** However many signals come, one order or account is read no more often. */
const PROMPT_GAP_MS = 5 * SECOND_MS;
const RETRY_MS = MINUTE_MS;
const BY_PROMPT = "connection = @connection AND about = @about AND target_id = @targetId";
/** The second half finds what a clock that was set back has put too far ahead. */
const IS_DUE = `connection = @connection AND (due_ms <= @nowMs OR due_ms > @nowMs + ${RETRY_MS})`;

/** Call it in the transaction that notes the event as handled, so that a kill cannot lose the read. */
export function promptRead({ db, clock }: Context, prompt: Prompt): void {
  prepared(
    db,
    `INSERT INTO prompts (connection, about, target_id, signals, due_ms) VALUES (@connection, @about, @targetId, 1, @nowMs)
     ON CONFLICT DO UPDATE SET signals = signals + 1, failures = 0`,
  ).run({ ...prompt, nowMs: Math.round(clock.nowMs()) });
}

function duePrompts(db: Database, connection: string, nowMs: number, most: number): StoredPrompt[] {
  const sql = `SELECT connection, about, target_id AS targetId, signals, failures FROM prompts
    WHERE ${IS_DUE} ORDER BY due_ms LIMIT @most`;
  return prepared<StoredPrompt>(db, sql).all({ connection, nowMs, most });
}

async function read(context: Context, { connection, about, targetId }: Prompt): Promise<unknown> {
  if (about === "order") return askAbout(context, targetId, "poll");
  const filing = await openFiling(context, { customerId: targetId, connection });
  return inTurn(filing, () => readStanding(filing, "poll"));
}

/** Signals that came during the read stay counted, since the reply may be older than they are. */
async function answer(context: Context, prompt: StoredPrompt): Promise<void> {
  const { db, clock } = context;
  const run = (sql: string, values: object) =>
    inTransaction(db, () => prepared(db, sql).run({ ...prompt, ...values }));
  if (prompt.signals === 0) return void run(`DELETE FROM prompts WHERE signals = 0 AND ${BY_PROMPT}`, {});
  const wasRead = await read(context, prompt).then(
    () => true,
    () => false,
  );
  const triesAgain = !wasRead && prompt.failures + 1 < LIMITS.promptedReadTries;
  run(
    `UPDATE prompts SET signals = signals - @answered, failures = @failures, due_ms = @dueMs WHERE ${BY_PROMPT}`,
    {
      answered: triesAgain ? 0 : prompt.signals,
      failures: triesAgain ? prompt.failures + 1 : 0,
      dueMs: Math.round(clock.nowMs() + (triesAgain ? RETRY_MS : PROMPT_GAP_MS)),
    },
  );
}

/** One at a time, as far as the polling budget and back-off allow. The rest stay due. */
export async function answerPrompts(
  context: Context,
  link: Link,
  most: number,
  mayGoOn: () => boolean,
): Promise<void> {
  for (const prompt of duePrompts(context.db, link.name, context.clock.nowMs(), most)) {
    if (!mayGoOn()) return;
    await answer(context, prompt);
  }
}
