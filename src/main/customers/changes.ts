import type { NewEntry } from "../audit/log.ts";
import { inTransaction, prepared } from "../store/database.ts";
import { audit, type Context } from "../workspace/context.ts";

/** What is audited under this subject shows on the timeline of the party, and of the customers that it is related to. */
export function partySubject(id: string): string {
  return `party/${id}`;
}

const touched = new WeakMap<Context["db"], Set<string>>();

/** Saves all of `work` or none, and then tells the screens once. Changes made inside another join it. */
export function changingCustomers<Result>(context: Context, work: () => Result): Result {
  const { db } = context;
  if (touched.has(db)) return inTransaction(db, work);
  const ids = new Set<string>();
  touched.set(db, ids);
  let result: Result;
  try {
    result = inTransaction(db, work);
  } finally {
    touched.delete(db);
  }
  if (ids.size > 0) context.emit({ type: "customers.changed", partyIds: [...ids] });
  return result;
}

/** Call it inside `changingCustomers`. */
export function recordChange(
  context: Context,
  partyId: string,
  entry: Omit<NewEntry, "at" | "actor" | "subject">,
): void {
  audit(context, { subject: partySubject(partyId), ...entry });
  prepared(context.db, "INSERT OR IGNORE INTO screening_queue VALUES (?)").run(partyId);
  touched.get(context.db)?.add(partyId);
}
