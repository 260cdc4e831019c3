import type { z } from "zod";
import type { PanelResult } from "../../shared/back-office/panel.ts";
import { toProblem } from "../../shared/errors.ts";
import { toInstant } from "../../shared/time.ts";
import { cacheOf, getConnection } from "../connections/records.ts";
import { ProviderError } from "../providers/errors.ts";
import { type Context, now } from "../workspace/context.ts";

/** Answers a call whose output is a `panelSchema`. It never fails: a failure is the panel's to show. */
export async function panel<Value>(
  context: Context,
  read: () => Promise<Value>,
): Promise<PanelResult<Value>> {
  try {
    return { read: { value: await read(), at: now(context) }, problem: null, rawReply: null };
  } catch (error) {
    const rawReply = (error instanceof ProviderError && error.details.reply) || null;
    return { read: null, problem: toProblem(error), rawReply };
  }
}

export interface Keeping<Value> {
  connection: string;
  key: string;
  /** What was kept and no longer fits is passed over. */
  schema: z.ZodType<Value>;
  /** The provider is not asked while what is kept is younger. */
  freshMs: number;
}

/** The same, kept in the workspace: when a read fails, the last good one is shown beside the problem. */
export async function keptPanel<Value>(
  context: Context,
  { connection, key, schema, freshMs }: Keeping<Value>,
  read: () => Promise<Value>,
): Promise<PanelResult<Value>> {
  const { db, clock } = context;
  const cache = cacheOf(db, getConnection(db, connection).name, clock);
  const entry = cache.get(`panel ${key}`);
  const stored = entry && schema.safeParse(entry.value);
  const kept =
    entry && stored?.success ? { value: stored.data, at: toInstant(clock.nowMs() - entry.ageMs) } : null;
  if (entry && kept && entry.ageMs < freshMs) return { read: kept, problem: null, rawReply: null };
  const result = await panel(context, read);
  if (result.read) cache.set(`panel ${key}`, result.read.value);
  return { ...result, read: result.read ?? kept };
}
