import { z } from "zod";
import { isUnfinished, stepProgressSchema, submissionSchema } from "../../../shared/customers/onboarding.ts";
import { type Database, prepared } from "../../store/database.ts";
import { type AccountKey, BY_ACCOUNT } from "./accounts.ts";

const storedStepSchema = stepProgressSchema.extend({
  payload: z.unknown(),
  previous: z.unknown(),
  canUpdate: z.boolean(),
  canDelete: z.boolean(),
});
export type StoredStep = z.infer<typeof storedStepSchema>;

const recordSchema = submissionSchema.extend({ fingerprint: z.string(), steps: z.array(storedStepSchema) });
export type SubmissionRecord = z.infer<typeof recordSchema>;

export function latestSubmission(db: Database, key: AccountKey): SubmissionRecord | null {
  const { customerId, connection, provider } = key;
  const sql = `SELECT record FROM submissions WHERE ${BY_ACCOUNT} ORDER BY rowid DESC LIMIT 1`;
  const row = prepared<{ record: string }>(db, sql).get({ customerId, connection, provider });
  return row ? recordSchema.parse(JSON.parse(row.record)) : null;
}

export function writeSubmission(db: Database, key: AccountKey, submission: SubmissionRecord): void {
  const record = JSON.stringify(recordSchema.parse(submission));
  prepared(
    db,
    `INSERT INTO submissions (id, customer_id, connection, provider, record) VALUES (?, ?, ?, ?, ?)
     ON CONFLICT (id) DO UPDATE SET record = excluded.record`,
  ).run(submission.id, key.customerId, key.connection, key.provider, record);
}

/** Each step that was still to come is looked for at the provider before it is sent. */
export function doubtUnfinishedSubmissions(db: Database): void {
  const sql = `SELECT customer_id AS customerId, connection, provider, record FROM submissions WHERE state <> 'done'`;
  for (const { record, ...key } of prepared<AccountKey & { record: string }>(db, sql).all()) {
    const submission = recordSchema.parse(JSON.parse(record));
    if (!isUnfinished(submission)) continue;
    for (const step of submission.steps) if (step.state === "pending") step.state = "started";
    writeSubmission(db, key, submission);
  }
}
