import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import type { OpenBundle } from "../../../shared/bundle.ts";
import type { ParsedInput } from "../../../shared/contract/index.ts";
import { BureauError } from "../../../shared/errors.ts";
import { openArchive, unlockArchive } from "../../backup/archive.ts";
import { makeStagingFolder } from "../../files/staging.ts";
import type { Vault } from "../../vault/vault.ts";
import { databasePath, type UnlockedFolder } from "../../workspace/folder.ts";
import type { DeskParts } from "../../workspace/handlers.ts";
import type { Threshold } from "../../workspace/session.ts";
import { openWorkspace, type Surroundings, type Workspace } from "../../workspace/workspace.ts";

export function refuseInBundle(): never {
  throw new BureauError("read_only", "A review bundle is open, and it can only be read. Nothing was done.");
}

const NO_SECRETS: Vault = { get: async () => null, set: refuseInBundle, delete: refuseInBundle };

function discard(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true });
}

/** Nothing is started: no poller, no simulator, no listener. */
export async function openAsBundle(unlocked: UnlockedFolder, surroundings: Surroundings): Promise<Workspace> {
  const workspace = await openWorkspace(
    unlocked,
    { ...surroundings, fetch: refuseInBundle },
    { readonly: true },
  );
  return {
    ...workspace,
    close: (pending) => workspace.close(pending).finally(() => discard(unlocked.folder)),
  };
}

/** It is unpacked into a temporary folder, where it stays encrypted under a key that is only in memory. */
export async function openBundle(
  { fileId, passphrase, jobId }: ParsedInput<"bundles.open">,
  { files, jobs }: DeskParts,
  threshold: Threshold,
): Promise<{ bundle: OpenBundle }> {
  const archive = await openArchive("bundle", files.source(fileId));
  const databaseKey = await unlockArchive(archive, passphrase);
  const folder = makeStagingFolder(tmpdir());
  try {
    const bundle = await jobs.run(
      "bundle.unpack",
      { archive, databaseKey, path: databasePath(folder) },
      jobId,
    );
    const { id, kind, madeAt } = archive.header;
    const manifest = { id, kind, keys: "passphrase", createdAt: madeAt } as const;
    await threshold.moveTo({ folder, manifest, databaseKey, vault: NO_SECRETS, bundle });
    return { bundle };
  } catch (error) {
    await discard(folder);
    throw error;
  }
}
