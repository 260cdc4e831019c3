import type { AtAccount } from "../../shared/back-office/address.ts";
import { BureauError } from "../../shared/errors.ts";
import { providerNamed } from "../connections/fields.ts";
import { listConnections } from "../connections/records.ts";
import { accountAt, keyOf, readAccount } from "../customers/onboarding/accounts.ts";
import type { BackOffice } from "../providers/back-office/index.ts";
import type { Account } from "../providers/onboarding.ts";
import type { Database } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";

/** An account that the provider knows. */
export type OpenAccount = Account & { remoteId: string };

/** From the workspace alone, so that it needs no keys. */
export function backOfficeConnections(db: Database, customerId?: string): string[] {
  return listConnections(db)
    .filter(({ provider }) => providerNamed(provider).hasBackOffice)
    .filter((record) => !customerId || readAccount(db, keyOf(customerId, record)).remoteId !== null)
    .map(({ name }) => name);
}

/** `const { markets } = await backOfficeAt(context, connection)` */
export async function backOfficeAt({ db, links }: Context, connection: string): Promise<BackOffice> {
  // A request must be counted against the budget, which a reader cannot write to.
  if (db.readonly) {
    throw new BureauError(
      "read_only",
      `This workspace is open for reading only, so ${connection} is not asked.`,
    );
  }
  const { name, client } = await links.open(connection);
  if (!client.backOffice) throw new BureauError("not_allowed", `${name} has no back office.`);
  return client.backOffice;
}

/** `const { portfolio, account } = await backOfficeFor(context, input)` */
export async function backOfficeFor(
  context: Context,
  { connection, customerId }: AtAccount,
): Promise<BackOffice & { account: OpenAccount }> {
  const backOffice = await backOfficeAt(context, connection);
  const account = await accountAt(context, customerId, connection);
  if (!account?.remoteId) {
    const message = `Customer ${customerId} has no account at ${connection}. Open or link one under Providers.`;
    throw new BureauError("not_found", message, { field: "customerId" });
  }
  return { ...backOffice, account: { ...account, remoteId: account.remoteId } };
}
