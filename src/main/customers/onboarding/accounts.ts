import { z } from "zod";
import {
  acceptanceSchema,
  answersSchema,
  formSchema,
  sentValueSchema,
  standingSchema,
} from "../../../shared/customers/onboarding.ts";
import { problemSchema } from "../../../shared/errors.ts";
import { instantSchema } from "../../../shared/time.ts";
import { type ConnectionRecord, findConnection } from "../../connections/records.ts";
import type { Account } from "../../providers/onboarding.ts";
import { type Database, prepared } from "../../store/database.ts";
import type { Vault } from "../../vault/vault.ts";
import type { Context } from "../../workspace/context.ts";

/** A step as it last reached the provider. */
const deliverySchema = z.object({
  key: z.string(),
  title: z.string(),
  values: z.array(sentValueSchema),
  payload: z.unknown(),
  canDelete: z.boolean(),
});
export type Delivery = z.infer<typeof deliverySchema>;

const recordSchema = z.object({
  customerId: z.string(),
  connection: z.string(),
  provider: z.string(),
  remoteId: z.string().nullable().default(null),
  remoteIds: z.record(z.string(), z.string()).default({}),
  linked: z.boolean().default(false),
  /** In the order in which they were first sent. */
  deliveries: z.array(deliverySchema).default([]),
  preparation: z
    .object({ forms: z.array(formSchema), reference: z.unknown() })
    .nullable()
    .default(null),
  answers: z.record(z.string(), answersSchema).default({}),
  acceptances: z.array(acceptanceSchema).default([]),
  standing: standingSchema.nullable().default(null),
  /** When the standing last differed from the one before. */
  changedAt: instantSchema.nullable().default(null),
  checkedAt: instantSchema.nullable().default(null),
  /** Something was sent since the standing was read, so even a settled one is read again. */
  outdated: z.boolean().default(false),
  /** Why the last read of the standing failed. */
  problem: problemSchema.nullable().default(null),
});
export type AccountRecord = z.infer<typeof recordSchema>;

/** A name that was freed and given to another provider's connection must not inherit the accounts. */
export type AccountKey = Pick<AccountRecord, "customerId" | "connection" | "provider">;

export const BY_ACCOUNT = "customer_id = @customerId AND connection = @connection AND provider = @provider";

export function keyOf(
  customerId: string,
  { name, provider }: Pick<ConnectionRecord, "name" | "provider">,
): AccountKey {
  return { customerId, connection: name, provider };
}

function parsed({ record }: { record: string }): AccountRecord {
  return recordSchema.parse(JSON.parse(record));
}

/** A blank one where nothing is stored yet. */
export function readAccount(db: Database, { customerId, connection, provider }: AccountKey): AccountRecord {
  const key = { customerId, connection, provider };
  const row = prepared<{ record: string }>(db, `SELECT record FROM accounts WHERE ${BY_ACCOUNT}`).get(key);
  return row ? parsed(row) : recordSchema.parse(key);
}

export function writeAccount(db: Database, account: AccountRecord): void {
  const { customerId, connection, provider, remoteId } = account;
  prepared(
    db,
    `INSERT INTO accounts (customer_id, connection, provider, remote_id, record) VALUES (?, ?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET remote_id = excluded.remote_id, record = excluded.record`,
  ).run(customerId, connection, provider, remoteId, JSON.stringify(recordSchema.parse(account)));
}

export function customerWithAccount(
  db: Database,
  key: Omit<AccountKey, "customerId">,
  remoteId: string,
): string | null {
  const sql =
    "SELECT customer_id AS id FROM accounts WHERE connection = ? AND provider = ? AND remote_id = ?";
  return prepared<{ id: string }>(db, sql).get(key.connection, key.provider, remoteId)?.id ?? null;
}

/** Where the vault keeps the account's secret, if its provider has one. */
export function secretEntryOf({ customerId, connection, provider }: AccountKey): string {
  return `account/${provider}/${connection.toLowerCase()}/${customerId}`;
}

/** The accounts stay on record, so a connection that is added again can link them or reset their tokens. */
export async function forgetAccountSecrets(
  { db, vault }: Pick<Context, "db" | "vault">,
  connection: Pick<ConnectionRecord, "name" | "provider">,
): Promise<void> {
  const sql = "SELECT customer_id AS id FROM accounts WHERE connection = ? AND provider = ?";
  for (const { id } of prepared<{ id: string }>(db, sql).all(connection.name, connection.provider))
    await vault.delete(secretEntryOf(keyOf(id, connection)));
}

/** The account as a provider's client gets it. */
export function toAccount(vault: Vault, record: AccountRecord): Account {
  const { customerId, connection, remoteId, remoteIds, linked, standing } = record;
  const entry = secretEntryOf(record);
  return {
    customerId,
    connection,
    remoteId,
    remoteIds,
    linked,
    sent: Object.fromEntries(record.deliveries.map(({ key, payload }) => [key, payload])),
    standing,
    secret: { get: () => vault.get(entry), set: (value) => vault.set(entry, value) },
  };
}

/** Null unless the customer is signed up or linked there. `standing.state` tells whether they are approved. */
export async function accountAt(
  { db, vault }: Pick<Context, "db" | "vault">,
  customerId: string,
  connection: string,
): Promise<Account | null> {
  const saved = findConnection(db, connection);
  const record = saved && readAccount(db, keyOf(customerId, saved));
  return record?.remoteId ? toAccount(vault, record) : null;
}

/** Everyone who is signed up or linked at a connection, oldest first. */
export function accountsOf(db: Database, connection: string): AccountRecord[] {
  const saved = findConnection(db, connection);
  if (!saved) return [];
  const sql = `SELECT record FROM accounts
    WHERE connection = ? AND provider = ? AND remote_id IS NOT NULL ORDER BY rowid`;
  return prepared<{ record: string }>(db, sql).all(saved.name, saved.provider).map(parsed);
}

export function accountsHeldBy(db: Database, customerId: string): AccountRecord[] {
  const sql = `SELECT record FROM accounts
    WHERE customer_id = ? AND connection IN (SELECT name FROM connections) ORDER BY rowid`;
  return prepared<{ record: string }>(db, sql).all(customerId).map(parsed);
}
