import { z } from "zod";
import type { Vault } from "../vault/vault.ts";
import { createTurns } from "../workspace/turns.ts";
import type { ConnectionRecord } from "./records.ts";

function entryOf({ vaultEntry }: ConnectionRecord): string {
  return `${vaultEntry}/issued`;
}

/** Tokens that a provider has issued. They share one entry, since a vault cannot list what to delete. */
export function issuedSecrets(vault: Vault, record: ConnectionRecord): Vault {
  const entry = entryOf(record);
  const turns = createTurns();
  const read = async () =>
    z.record(z.string(), z.string()).parse(JSON.parse((await vault.get(entry)) ?? "{}"));
  const write = (name: string, value: string | undefined) =>
    turns.take(entry, async () => vault.set(entry, JSON.stringify({ ...(await read()), [name]: value })));
  return {
    get: (name) => turns.take(entry, async () => (await read())[name] ?? null),
    set: write,
    delete: (name) => write(name, undefined),
  };
}

export async function forgetSecrets(vault: Vault, record: ConnectionRecord): Promise<void> {
  await vault.delete(entryOf(record));
  await vault.delete(record.vaultEntry);
}
