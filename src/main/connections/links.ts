import { z } from "zod";
import type { ConnectionHealth } from "../../shared/connections.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Clock } from "../../shared/time.ts";
import type { ResolveProxy } from "../providers/agents.ts";
import { readHealth } from "../providers/health.ts";
import type { Line } from "../providers/line.ts";
import type { Client, Provider, Trading } from "../providers/provider.ts";
import type { Fetch } from "../providers/transport.ts";
import type { BudgetRule } from "../providers/wire.ts";
import type { Database } from "../store/database.ts";
import type { Vault } from "../vault/vault.ts";
import { type FieldValues, parseSettings, providerNamed, valuesOfKind } from "./fields.ts";
import { movedTo } from "./hosts.ts";
import { issuedSecrets } from "./issued-secrets.ts";
import { type ConnectionRecord, cacheOf, getConnection } from "./records.ts";

/** A saved connection, ready to use. */
export interface Link {
  name: string;
  provider: Provider;
  client: Client;
  line: Line;
  rule: BudgetRule;
  health(): ConnectionHealth;
}

export function tradingOf({ name, client }: Link): Trading {
  if (!client.trading) throw new BureauError("not_allowed", `${name} takes no orders.`);
  return client.trading;
}

export interface Links {
  open(name: string): Promise<Link>;
  /** Undefined until `open` has succeeded. */
  opened(name: string): Link | undefined;
  /** The next `open` reads the connection afresh. */
  drop(name: string): Promise<void>;
  close(): Promise<void>;
}

export interface LinkParts {
  db: Database;
  vault: Vault;
  clock: Clock;
  random: () => number;
  fetch: Fetch | undefined;
  resolveProxy: ResolveProxy | undefined;
  simulatorOrigin: string | undefined;
  onOutageChanged(health: ConnectionHealth): void;
}

/** Null where the vault has lost them, as after a recovery on another computer. */
export async function readSecrets(vault: Vault, record: ConnectionRecord): Promise<FieldValues | null> {
  const stored = await vault.get(record.vaultEntry);
  return stored === null ? null : z.record(z.string(), z.string()).parse(JSON.parse(stored));
}

export function currentSettings(record: ConnectionRecord, simulatorOrigin: string | undefined): FieldValues {
  if (!record.simulated || !simulatorOrigin) return record.settings;
  const urls = valuesOfKind(providerNamed(record.provider), record.settings, (kind) => kind === "url");
  return { ...record.settings, ...movedTo(simulatorOrigin, urls) };
}

async function connect(parts: LinkParts, record: ConnectionRecord): Promise<Link> {
  const { db, clock, random, fetch, resolveProxy } = parts;
  const { name } = record;
  const secrets = await readSecrets(parts.vault, record);
  if (!secrets) {
    throw new BureauError(
      "key_missing",
      `The keys of ${name} are not on this computer. Enter them again in Settings.`,
    );
  }
  const provider = providerNamed(record.provider);
  const settings = parseSettings(provider, { ...currentSettings(record, parts.simulatorOrigin), ...secrets });
  const rule = provider.budget(settings);
  const health = () => readHealth(db, name, rule, clock.nowMs());
  // Loaded on demand: a command that only reads needs no HTTP client.
  const { openLine } = await import("../providers/line.ts");
  const line = openLine({
    db,
    name,
    provider: provider.id,
    rule,
    clock,
    random,
    fetch,
    resolveProxy,
    secrets: () => Object.values(secrets),
    onOutageChanged: () => parts.onOutageChanged(health()),
  });
  const client = provider.connect(settings, {
    name,
    wire: line.wire,
    cache: cacheOf(db, name, clock),
    secrets: issuedSecrets(parts.vault, record),
    clock,
  });
  return { name, provider, client, line, rule, health };
}

export function createLinks(parts: LinkParts): Links {
  const opening = new Map<string, Promise<Link>>();
  const ready = new Map<string, Link>();
  let closed = false;

  async function open(spelledName: string): Promise<Link> {
    if (closed) throw new BureauError("cancelled", "The workspace is closing. Nothing was sent.");
    const record = getConnection(parts.db, spelledName);
    const attempt = opening.get(record.name) ?? connect(parts, record);
    opening.set(record.name, attempt);
    try {
      const link = await attempt;
      if (opening.get(record.name) === attempt) ready.set(record.name, link);
      return link;
    } catch (error) {
      // A locked keychain may answer next time.
      opening.delete(record.name);
      throw error;
    }
  }

  async function drop(name: string): Promise<void> {
    const attempt = opening.get(name);
    opening.delete(name);
    ready.delete(name);
    await (await attempt?.catch(() => undefined))?.line.close();
  }

  return {
    open,
    opened: (name) => ready.get(name),
    drop,
    async close() {
      closed = true;
      await Promise.all([...opening.keys()].map(drop));
    },
  };
}
