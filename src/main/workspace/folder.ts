import { randomBytes, randomUUID } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { OpenBundle } from "../../shared/bundle.ts";
import { BureauError } from "../../shared/errors.ts";
import { type Clock, systemClock, toInstant } from "../../shared/time.ts";
import { DATABASE_KEY_BYTES, openDatabase } from "../store/database.ts";
import { explainingStorage, failureCode } from "../store/failures.ts";
import { tryLockFile } from "../store/file-lock.ts";
import { PRIVATE_FILE, PRIVATE_FOLDER, publishFile, writeJsonFile } from "../store/files.ts";
import { addMany } from "../vault/many.ts";
import {
  findKeys,
  type Keys,
  keyFilePath,
  type NewKeyOptions,
  storeNewKey,
  type UnlockOptions,
  vaultPath,
} from "./keys.ts";
import { type Manifest, manifestPath, readManifest } from "./manifest.ts";

export { keychainAvailable } from "../vault/keychain.ts";
export { readManifest };

export interface UnlockedFolder extends Keys {
  folder: string;
  manifest: Manifest;
  /** The folder is a temporary one, into which this was unpacked. */
  bundle?: OpenBundle;
}

/** What a restored workspace begins with. The database at `path` is closed, and on the folder's disk. */
interface Seed {
  path: string;
  databaseKey: Buffer;
  secrets: Array<[string, string]>;
}

export function databasePath(folder: string): string {
  return join(folder, "bureau.db");
}

function draftDatabasePath(folder: string): string {
  return join(folder, "bureau.draft");
}

export function refuseOccupied(folder: string): void {
  if (existsSync(manifestPath(folder))) {
    throw new BureauError("workspace_exists", `${folder} already holds a workspace. Nothing was changed.`);
  }
  // Keys without a draft database are not an unfinished creation's, and may be all that opens a backup.
  const hasStrayKeys = existsSync(keyFilePath(folder)) && !existsSync(draftDatabasePath(folder));
  if (hasStrayKeys || existsSync(databasePath(folder))) {
    throw new BureauError(
      "workspace_exists",
      `${folder} holds a database or its key, but its workspace.json is missing. Nothing was changed. Restore that file, or choose another folder.`,
    );
  }
}

function makePrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER });
  // A folder that holds other things, such as a home folder, keeps the permissions that its owner chose.
  if (readdirSync(folder).every((name) => /^bureau[.-]/.test(name))) chmodSync(folder, PRIVATE_FOLDER);
}

/** Nothing was ever stored under these files: the creation that left them did not get to its manifest. */
function clearUnfinished(folder: string): void {
  const drafts = ["", "-wal", "-shm", "-journal"].map((ending) => draftDatabasePath(folder) + ending);
  for (const path of [keyFilePath(folder), vaultPath(folder), ...drafts]) {
    rmSync(path, { force: true });
  }
}

/** The last step of a creation. If the creator dies just before it, whoever next unlocks the folder takes it. */
function settleDatabase(folder: string): void {
  const path = databasePath(folder);
  explainingStorage(path, () => {
    try {
      if (!existsSync(path)) publishFile(draftDatabasePath(folder), path);
    } catch (error) {
      if (failureCode(error) !== "ENOENT") throw error;
    }
    if (statSync(path, { throwIfNoEntry: false })?.size) return;
    // SQLite would start an empty database here, and the desk would seem to have had no orders.
    throw new BureauError("workspace_damaged", `${path} is missing or empty.`);
  });
}

/** Makes a workspace, with an empty database unless it has a seed. It exists from the moment that its manifest does. */
export async function createFolder(
  folder: string,
  { seed, ...options }: NewKeyOptions & { seed?: Seed },
  clock: Clock = systemClock,
): Promise<UnlockedFolder> {
  refuseOccupied(folder);
  if (options.kind === "live" && !options.passphrase && !options.recoveryPassphrase) {
    throw new BureauError(
      "passphrase_required",
      "A live workspace needs a recovery passphrase, or its records would be lost with the keychain. Enter one, or set BUREAU_PASSPHRASE for a command.",
      { field: "recoveryPassphrase" },
    );
  }
  explainingStorage(folder, () => makePrivateFolder(folder));
  const lock = tryLockFile(join(folder, "bureau.creation.lock"));
  if (!lock) throw new BureauError("workspace_exists", `A workspace is already being created in ${folder}.`);
  try {
    refuseOccupied(folder);
    const id = randomUUID();
    const databaseKey = seed?.databaseKey ?? randomBytes(DATABASE_KEY_BYTES);
    explainingStorage(folder, () => {
      clearUnfinished(folder);
      if (seed) renameSync(seed.path, draftDatabasePath(folder));
      else openDatabase(draftDatabasePath(folder), databaseKey).close();
      chmodSync(draftDatabasePath(folder), PRIVATE_FILE);
    });
    const { keys, vault } = await storeNewKey(folder, id, databaseKey, options);
    if (seed) await addMany(vault, seed.secrets);
    const manifest = { id, kind: options.kind, keys, createdAt: toInstant(clock.nowMs()) };
    writeJsonFile(manifestPath(folder), manifest);
    settleDatabase(folder);
    return { folder, manifest, vault, databaseKey };
  } finally {
    lock.release();
  }
}

/** Never makes a key: one that is missing or does not decrypt is an error. */
export async function unlockFolder(folder: string, options: UnlockOptions = {}): Promise<UnlockedFolder> {
  const manifest = readManifest(folder);
  if (!manifest) {
    throw new BureauError(
      "no_workspace",
      `There is no workspace in ${folder}. Make one with "bureau init", or name another folder with --data.`,
    );
  }
  settleDatabase(folder);
  return { folder, manifest, ...(await findKeys(folder, manifest, options)) };
}
