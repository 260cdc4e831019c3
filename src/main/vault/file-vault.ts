import { hkdfSync } from "node:crypto";
import { z } from "zod";
import { BureauError } from "../../shared/errors.ts";
import { readJsonFile, writeJsonFile } from "../store/files.ts";
import { seal, unseal } from "./sealing.ts";
import type { Vault } from "./vault.ts";

const fileSchema = z.object({ sealed: z.string() });
const secretsSchema = z.array(z.tuple([z.string(), z.string()]));

export interface FileVault extends Vault {
  all(): Map<string, string>;
  save(secrets: Map<string, string>): void;
}

/**
 * Secrets in one encrypted file. Its key follows from the database key, so only the key file depends on
 * the passphrase. Each call reads the file anew, so a reader sees what the owner saved since.
 */
export function fileVault(path: string, workspaceId: string, databaseKey: Buffer): FileVault {
  const key = Buffer.from(hkdfSync("sha256", databaseKey, workspaceId, "Bureau vault", 32));

  function all(): Map<string, string> {
    const file = readJsonFile(path, fileSchema);
    if (file === "absent") return new Map();
    const plain = file === "damaged" ? null : unseal(file.sealed, key, workspaceId);
    if (plain) return new Map(secretsSchema.parse(JSON.parse(plain.toString())));
    throw new BureauError(
      "workspace_damaged",
      `${path} is damaged. Restore that file from a copy, or move it away and enter each connection's keys again.`,
    );
  }

  function save(secrets: Map<string, string>): void {
    writeJsonFile(path, { sealed: seal(Buffer.from(JSON.stringify([...secrets])), key, workspaceId) });
  }

  return {
    all,
    save,
    get: async (name) => all().get(name) ?? null,
    set: async (name, value) => save(all().set(name, value)),
    async delete(name) {
      const secrets = all();
      if (secrets.delete(name)) save(secrets);
    },
  };
}
