import { z } from "zod";
import { listConnections } from "../connections/records.ts";
import { type AccountKey, secretEntryOf } from "../customers/onboarding/accounts.ts";
import { type Database, prepared } from "../store/database.ts";

/** Pairs of a vault's entry and its value. */
export const backupContentsSchema = z.object({ secrets: z.array(z.tuple([z.string(), z.string()])) });
export type BackupContents = z.infer<typeof backupContentsSchema>;

export interface WantedSecret {
  entry: string;
  /** The connection whose keys it is. Null for a customer's token, which not every provider has. */
  keysOf: string | null;
  isSimulated: boolean;
}

/**
 * What a restored desk needs to go on: connections' keys and customers' offline tokens. Issued tokens are
 * left out: a refresh token works once, so a copy would be spent already, or would sign the original out.
 */
export function wantedSecrets(db: Database): WantedSecret[] {
  const accounts = prepared<AccountKey>(
    db,
    "SELECT customer_id AS customerId, connection, provider FROM accounts",
  ).all();
  const connections = listConnections(db);
  const simulated = new Set(connections.filter((each) => each.simulated).map(({ name }) => name));
  return [
    ...connections.map(({ name, vaultEntry }) => ({
      entry: vaultEntry,
      keysOf: name,
      isSimulated: simulated.has(name),
    })),
    ...accounts.map((account) => ({
      entry: secretEntryOf(account),
      keysOf: null,
      isSimulated: simulated.has(account.connection),
    })),
  ];
}
