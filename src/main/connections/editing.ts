import { randomUUID } from "node:crypto";
import type { Connection } from "../../shared/connections.ts";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Grant } from "../approvals/asking.ts";
import { holdConnection } from "../approvals/holding.ts";
import { forgetAccountSecrets } from "../customers/onboarding/accounts.ts";
import { countOpenOrders } from "../orders/queries.ts";
import { forgetLine } from "../providers/health.ts";
import { inTransaction } from "../store/database.ts";
import { audit, type Context } from "../workspace/context.ts";
import { flatten, isSecret, parseSettings, providerNamed, valuesOfKind } from "./fields.ts";
import { checkUrls } from "./hosts.ts";
import { forgetSecrets } from "./issued-secrets.ts";
import { makePrivateKeys, publicHalves } from "./key-pairs.ts";
import { currentSettings, readSecrets } from "./links.ts";
import {
  type ConnectionRecord,
  clearCache,
  deleteConnection,
  findConnection,
  getConnection,
  writeConnection,
} from "./records.ts";

type Description = ParsedInput<"connections.add">;

export function describeConnection(context: Context, record: ConnectionRecord): Connection {
  const { name, provider, paused, simulated } = record;
  return { name, provider, paused, simulated, settings: currentSettings(record, context.simulators?.origin) };
}

function commit(context: Context, record: ConnectionRecord, verb: string, change: () => void): Connection {
  const { name, provider, settings } = record;
  inTransaction(context.db, () => {
    change();
    const text = `The connection ${name} was ${verb}.`;
    audit(context, {
      action: `connection.${verb}`,
      subject: `connection/${name}`,
      text,
      detail: { provider, settings },
    });
  });
  context.emit({ type: "connections.changed" });
  return describeConnection(context, record);
}

async function save(context: Context, description: Description, old?: ConnectionRecord): Promise<Connection> {
  const { vault, kind, simulators } = context;
  const { provider: providerId, ...typed } = flatten(description.input);
  const provider = providerNamed(old?.provider ?? providerId);
  const made = await makePrivateKeys(provider, description.makeKeys ?? []);
  const values = { ...(old && (await readSecrets(vault, old))), ...typed, ...made };
  // Parsed values include the defaults, and a default host must pass the same checks as a typed one.
  const parsed = flatten(Object(parseSettings(provider, values)));
  const urls = valuesOfKind(provider, parsed, (field) => field === "url");
  checkUrls(provider, urls, { kind, acceptHost: description.acceptHost, before: old?.settings ?? {} });

  const record: ConnectionRecord = {
    name: old?.name ?? description.name,
    provider: provider.id,
    settings: {
      ...valuesOfKind(provider, parsed, (field) => !isSecret(field)),
      ...publicHalves(provider, parsed),
    },
    paused: old?.paused ?? false,
    simulated: Object.values(urls).every((url) => new URL(url).origin === simulators?.origin),
    vaultEntry: `connection/${randomUUID()}`,
  };
  await vault.set(record.vaultEntry, JSON.stringify(valuesOfKind(provider, parsed, isSecret)));
  await holdConnection(context, record.name, { old, next: record });
  return install(context, record, old);
}

async function install(
  context: Context,
  record: ConnectionRecord,
  old?: ConnectionRecord,
  grant?: Grant,
): Promise<Connection> {
  const { db, vault } = context;
  const connection = commit(context, record, old ? "changed" : "added", () => {
    grant?.();
    writeConnection(db, record);
    clearCache(db, record.name);
  });
  await context.links.drop(record.name);
  // New settings deserve a try at once, whatever back-off the old ones earned.
  (await context.links.open(record.name)).line.retryNow();
  if (old) await forgetSecrets(vault, old);
  return connection;
}

/** One edit at a time, since each reads, waits for the vault, and then writes. */
function inTurn<Value>(context: Context, edit: () => Promise<Value>): Promise<Value> {
  return context.turns.take("connections", edit);
}

export function addConnection(context: Context, description: Description): Promise<Connection> {
  return inTurn(context, () => {
    if (findConnection(context.db, description.name)) {
      const message = `A connection named "${description.name}" exists already.`;
      throw new BureauError("already_exists", message, { field: "name" });
    }
    return save(context, description);
  });
}

export function updateConnection(context: Context, description: Description): Promise<Connection> {
  return inTurn(context, () => save(context, description, getConnection(context.db, description.name)));
}

export function installApproved(
  context: Context,
  record: ConnectionRecord,
  grant: Grant,
): Promise<Connection> {
  return inTurn(context, async () => {
    // A backup holds only the secrets that are in use.
    if (!(await readSecrets(context.vault, record)))
      throw new BureauError("plan_changed", "Its new keys are not on this computer. Nothing was changed.");
    const old = findConnection(context.db, record.name);
    return install(context, { ...record, paused: old?.paused ?? false }, old, grant);
  });
}

export function pauseConnection(context: Context, name: string, paused: boolean): Promise<Connection> {
  return inTurn(context, async () => {
    const record = { ...getConnection(context.db, name), paused };
    return commit(context, record, paused ? "paused" : "resumed", () => writeConnection(context.db, record));
  });
}

export async function revokeTokens(context: Context, spelledName: string): Promise<{ message: string }> {
  const { name, client } = await context.links.open(spelledName);
  if (!client.revokeTokens) throw new BureauError("not_allowed", `${name} issues no tokens to revoke.`);
  if (!(await client.revokeTokens())) return { message: `Bureau holds no refresh token of ${name}.` };
  const text = `The refresh token of ${name} was revoked.`;
  inTransaction(context.db, () =>
    audit(context, { action: "connection.revoked", subject: `connection/${name}`, text }),
  );
  return { message: `${text} If the client secret may have leaked too, ask the provider for a new one.` };
}

export function removeConnection(context: Context, name: string, grant?: Grant): Promise<void> {
  return inTurn(context, async () => {
    const { db } = context;
    const record = getConnection(db, name);
    const openOrders = countOpenOrders(db, record.name);
    if (openOrders > 0) {
      const message = `${record.name} is still needed for ${openOrders} of the desk's orders. Pause it instead, and remove it once they have ended.`;
      throw new BureauError("not_allowed", message);
    }
    if (!grant) await holdConnection(context, record.name, { old: record });
    commit(context, record, "removed", () => {
      grant?.();
      deleteConnection(db, record.name);
      forgetLine(db, record.name);
    });
    await context.links.drop(record.name);
    await forgetSecrets(context.vault, record);
    await forgetAccountSecrets(context, record);
  });
}
