import { mkdirSync, rmdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Restored } from "../../shared/contract/backups.ts";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { explainingStorage } from "../store/failures.ts";
import { PRIVATE_FOLDER } from "../store/files.ts";
import { PUBLIC_PASSPHRASE, unwrapKey } from "../vault/key-file.ts";
import { now } from "../workspace/context.ts";
import { createFolder, refuseOccupied } from "../workspace/folder.ts";
import type { DeskParts } from "../workspace/handlers.ts";
import type { Threshold } from "../workspace/session.ts";
import { type Archive, openArchive, unlockArchive } from "./archive.ts";
import { withScratch } from "./scratch.ts";

/** If `work` fails, the folders that were made for it go again, as far as they are empty. */
async function inFolder<Value>(folder: string, work: () => Promise<Value>): Promise<Value> {
  const first = explainingStorage(folder, () => mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER }));
  try {
    return await work();
  } catch (error) {
    try {
      for (let made = folder; first && made.length >= first.length; made = dirname(made)) rmdirSync(made);
    } catch {
      // Something else has put a file there.
    }
    throw error;
  }
}

/** The passphrase that opened the backup is the new workspace's. A practice desk's may need none. */
async function unlock(
  archive: Archive,
  passphrase: string | undefined,
): Promise<{ databaseKey: Buffer; recoveryPassphrase?: string | undefined }> {
  const { kind, key, id } = archive.header;
  const publicKey = kind === "practice" && (await unwrapKey(key, PUBLIC_PASSPHRASE, id));
  if (publicKey) return { databaseKey: publicKey };
  if (passphrase)
    return { databaseKey: await unlockArchive(archive, passphrase), recoveryPassphrase: passphrase };
  const message = `${archive.source.name} is locked with its workspace's passphrase. Enter it, or set BUREAU_PASSPHRASE for a command.`;
  throw new BureauError("passphrase_required", message, { field: "passphrase" });
}

/** The workspace gets an id of its own, so that it shares no keychain entry with the one it was copied from. */
export async function restoreBackup(
  { fileId, passphrase: typed, jobId }: ParsedInput<"backups.restore">,
  { files, jobs }: DeskParts,
  threshold: Threshold,
): Promise<Omit<Restored, "state">> {
  const { passphrase, actor, clock } = threshold;
  const archive = await openArchive("backup", files.source(fileId));
  const { kind, madeAt } = archive.header;
  const folder = threshold.locations[kind];
  refuseOccupied(folder);
  const { databaseKey, recoveryPassphrase } = await unlock(archive, typed ?? passphrase);
  const { unlocked, warnings } = await inFolder(folder, () =>
    withScratch(folder, async (scratch) => {
      const path = join(scratch, "restored.db");
      const unpacking = { archive, databaseKey, path, at: now(threshold), actor };
      const { secrets, warnings } = await jobs.run("backup.unpack", unpacking, jobId);
      const seed = { path, databaseKey, secrets };
      return {
        unlocked: await createFolder(folder, { kind, passphrase, recoveryPassphrase, seed }, clock),
        warnings,
      };
    }),
  );
  await threshold.moveTo(unlocked);
  return { madeAt, warnings };
}
