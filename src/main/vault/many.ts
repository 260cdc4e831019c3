import type { FileVault } from "./file-vault.ts";
import type { Vault } from "./vault.ts";

/** Each of its calls reads or writes the whole file, so many entries go in one. */
function isFile(vault: Vault): vault is FileVault {
  return "all" in vault;
}

/** Those of `names` that the vault holds. */
export async function readMany(vault: Vault, names: string[]): Promise<Map<string, string>> {
  const all = isFile(vault) ? vault.all() : null;
  const found = new Map<string, string>();
  for (const name of names) {
    const value = all ? all.get(name) : await vault.get(name);
    if (typeof value === "string") found.set(name, value);
  }
  return found;
}

/** An entry that the vault holds already keeps its value. */
export async function addMany(vault: Vault, secrets: Iterable<[string, string]>): Promise<void> {
  if (isFile(vault)) return vault.save(new Map([...secrets, ...vault.all()]));
  for (const [name, value] of secrets) {
    if ((await vault.get(name)) === null) await vault.set(name, value);
  }
}
