import { hash, randomBytes, scrypt } from "node:crypto";
import { z } from "zod";
import { BureauError } from "../../shared/errors.ts";
import { readJsonFile, writeJsonFile } from "../store/files.ts";
import { seal, unseal } from "./sealing.ts";

/** Holds the database key under a passphrase. A vault's passphrase and a recovery passphrase are both this. */
export interface KeyFile {
  path: string;
  workspaceId: string;
}

/** For a practice desk on a machine with no keychain. It protects nothing, and is not meant to. */
export const PUBLIC_PASSPHRASE = "Bureau practice desk: this passphrase is public";

/** scrypt's N: 32 MiB and about a tenth of a second, which every command pays. */
const COST = 2 ** 15;
const LEAST_COST = 2;
const GREATEST_COST = 2 ** 18;
const BLOCK_SIZE = 8;

export const wrappedKeySchema = z.object({
  cost: z.int().min(LEAST_COST).max(GREATEST_COST),
  salt: z.string(),
  sealed: z.string(),
  checksum: z.string(),
});
export type WrappedKey = z.infer<typeof wrappedKeySchema>;

/** Tells a damaged file from a wrong passphrase, which the cipher alone cannot. */
function checksumOf({ cost, salt, sealed }: Omit<WrappedKey, "checksum">, workspaceId: string): string {
  return hash("sha256", [workspaceId, cost, salt, sealed].join(" "));
}

function deriveKey(passphrase: string, salt: string, cost: number): Promise<Buffer> {
  const options = { N: cost, r: BLOCK_SIZE, p: 1, maxmem: 256 * BLOCK_SIZE * GREATEST_COST };
  return new Promise((resolve, reject) => {
    // Systems differ in whether they type "é" as one character or two.
    scrypt(passphrase.normalize("NFKC"), salt, 32, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function wrapKey(
  databaseKey: Buffer,
  passphrase: string,
  workspaceId: string,
): Promise<WrappedKey> {
  const cost = passphrase === PUBLIC_PASSPHRASE ? LEAST_COST : COST;
  const salt = randomBytes(16).toString("base64");
  const sealed = seal(databaseKey, await deriveKey(passphrase, salt, cost), workspaceId);
  const wrapped = { cost, salt, sealed };
  return { ...wrapped, checksum: checksumOf(wrapped, workspaceId) };
}

/** Null for a wrong passphrase. */
export async function unwrapKey(
  wrapped: WrappedKey,
  passphrase: string,
  workspaceId: string,
): Promise<Buffer | null> {
  return unseal(wrapped.sealed, await deriveKey(passphrase, wrapped.salt, wrapped.cost), workspaceId);
}

export async function writeKeyFile(file: KeyFile, databaseKey: Buffer, passphrase: string): Promise<void> {
  writeJsonFile(file.path, await wrapKey(databaseKey, passphrase, file.workspaceId));
}

export function readWrappedKey({ path, workspaceId }: KeyFile): WrappedKey {
  const wrapped = readJsonFile(path, wrappedKeySchema);
  if (wrapped === "absent") {
    throw new BureauError(
      "key_missing",
      `${path} is missing, and a passphrase cannot open the workspace without it. Restore that file from a copy of the workspace's folder.`,
    );
  }
  if (wrapped === "damaged" || wrapped.checksum !== checksumOf(wrapped, workspaceId)) {
    throw new BureauError(
      "workspace_damaged",
      `${path} is damaged, or is another workspace's. Restore that file from a copy of the workspace's folder.`,
    );
  }
  return wrapped;
}

export async function readKeyFile(file: KeyFile, passphrase: string): Promise<Buffer> {
  const key = await unwrapKey(readWrappedKey(file), passphrase, file.workspaceId);
  if (key) return key;
  throw new BureauError(
    "wrong_passphrase",
    "That is not this workspace's passphrase. Check it and try again.",
    {
      field: "passphrase",
    },
  );
}
