import { existsSync } from "node:fs";
import { join } from "node:path";
import { BureauError } from "../../shared/errors.ts";
import { DATABASE_KEY_BYTES } from "../store/database.ts";
import { type FileVault, fileVault } from "../vault/file-vault.ts";
import { type KeyFile, PUBLIC_PASSPHRASE, readKeyFile, writeKeyFile } from "../vault/key-file.ts";
import { keychainAvailable, probeKeychain, systemKeychain } from "../vault/keychain.ts";
import { keychainVault } from "../vault/keychain-vault.ts";
import { addMany } from "../vault/many.ts";
import type { Vault } from "../vault/vault.ts";
import type { Manifest } from "./manifest.ts";

const DATABASE_KEY_ENTRY = "bureau.database-key";

export interface Keys {
  vault: Vault;
  databaseKey: Buffer;
}

export interface NewKeyOptions {
  kind: Manifest["kind"];
  /** Keeps the keys in files under this passphrase. The keychain is not touched. */
  passphrase?: string | undefined;
  /** Opens the workspace when the keychain cannot. Where there is no keychain, it is the passphrase. */
  recoveryPassphrase?: string | undefined;
}

export interface UnlockOptions {
  /** The workspace's passphrase, or its recovery passphrase. */
  passphrase?: string | undefined;
  /** After a recovery, puts the keys back in the keychain. Without this, a passphrase never touches it. */
  restoreKeychain?: boolean;
}

export function keyFilePath(folder: string): string {
  return join(folder, "bureau.key");
}

export function keyFileOf(folder: string, workspaceId: string): KeyFile {
  return { path: keyFilePath(folder), workspaceId };
}

export function vaultPath(folder: string): string {
  return join(folder, "bureau.vault");
}

/** Null where the keychain is absent or does not keep the key: it may answer a probe and yet refuse a write. */
async function tryKeychain(workspaceId: string, databaseKey: Buffer): Promise<Vault | null> {
  if (!(await keychainAvailable())) return null;
  const vault = keychainVault(systemKeychain, workspaceId);
  try {
    await vault.set(DATABASE_KEY_ENTRY, databaseKey.toString("hex"));
    return (await vault.get(DATABASE_KEY_ENTRY)) === databaseKey.toString("hex") ? vault : null;
  } catch (error) {
    if (error instanceof BureauError && error.code === "keychain_unavailable") return null;
    throw error;
  }
}

export async function storeNewKey(
  folder: string,
  workspaceId: string,
  databaseKey: Buffer,
  options: NewKeyOptions,
): Promise<{ keys: Manifest["keys"]; vault: Vault }> {
  const keychain = options.passphrase ? null : await tryKeychain(workspaceId, databaseKey);
  const passphrase = options.passphrase || options.recoveryPassphrase;
  if (passphrase || !keychain) {
    await writeKeyFile(keyFileOf(folder, workspaceId), databaseKey, passphrase || PUBLIC_PASSPHRASE);
  }
  if (keychain) return { keys: "keychain", vault: keychain };
  const vault = fileVault(vaultPath(folder), workspaceId, databaseKey);
  return { keys: passphrase ? "passphrase" : "open", vault };
}

async function keysFromKeychain({ id, kind }: Manifest): Promise<Keys> {
  await probeKeychain();
  const vault = keychainVault(systemKeychain, id);
  const databaseKey = Buffer.from((await vault.get(DATABASE_KEY_ENTRY)) ?? "", "hex");
  if (databaseKey.length === DATABASE_KEY_BYTES) return { vault, databaseKey };
  const remedy =
    kind === "live"
      ? "Open it with its recovery passphrase."
      : "It is a practice desk: delete its folder, and start a new one.";
  throw new BureauError("key_missing", `This computer's keychain has no key for this workspace. ${remedy}`);
}

/** Brings along the credentials that were entered while the keychain was out of reach. */
async function backToKeychain(workspaceId: string, databaseKey: Buffer, files: FileVault): Promise<Vault> {
  const keychain = await tryKeychain(workspaceId, databaseKey);
  if (!keychain) return files;
  await addMany(keychain, files.all());
  return keychain;
}

export async function findKeys(folder: string, manifest: Manifest, options: UnlockOptions): Promise<Keys> {
  const passphrase = manifest.keys === "open" ? PUBLIC_PASSPHRASE : options.passphrase;
  // A practice desk may have no recovery passphrase, and BUREAU_PASSPHRASE may be set for another workspace.
  const takesNoPassphrase = manifest.kind === "practice" && !existsSync(keyFilePath(folder));
  if (manifest.keys === "keychain" && (!passphrase || takesNoPassphrase)) return keysFromKeychain(manifest);
  if (!passphrase) {
    throw new BureauError(
      "passphrase_required",
      "This workspace is locked with a passphrase. Enter it, or set BUREAU_PASSPHRASE for a command.",
      { field: "passphrase" },
    );
  }
  const databaseKey = await readKeyFile(keyFileOf(folder, manifest.id), passphrase);
  const files = fileVault(vaultPath(folder), manifest.id, databaseKey);
  const restore = manifest.keys === "keychain" && options.restoreKeychain;
  return { databaseKey, vault: restore ? await backToKeychain(manifest.id, databaseKey, files) : files };
}
