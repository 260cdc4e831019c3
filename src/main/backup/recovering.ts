import { existsSync, mkdirSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import type { CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { explainingStorage } from "../store/failures.ts";
import { PRIVATE_FOLDER, publishFile } from "../store/files.ts";
import { addMany } from "../vault/many.ts";
import { now } from "../workspace/context.ts";
import { databasePath, readManifest } from "../workspace/folder.ts";
import type { DeskParts } from "../workspace/handlers.ts";
import { findKeys } from "../workspace/keys.ts";
import { claimOwnership } from "../workspace/ownership.ts";
import type { Threshold } from "../workspace/session.ts";
import type { Archive } from "./archive.ts";
import { forgetDamage, knownDamage } from "./damage.ts";
import { withScratch } from "./scratch.ts";
import { shelvedBackups } from "./shelf.ts";

/** The database goes first: without it the folder counts as damaged, so a crash midway is recovered from again. */
function replaceDatabase(folder: string, draftPath: string, keptIn: string): void {
  const path = databasePath(folder);
  explainingStorage(folder, () => {
    mkdirSync(keptIn, { mode: PRIVATE_FOLDER, recursive: true });
    for (const file of ["", "-wal", "-shm"].map((ending) => path + ending).filter(existsSync)) {
      renameSync(file, join(keptIn, basename(file)));
    }
    publishFile(draftPath, path);
  });
}

/** Newest first. The disk that damaged the database may have damaged a backup too. */
async function firstGood<Value>(
  folder: string,
  unpack: (archive: Archive) => Promise<Value>,
): Promise<{ archive: Archive; unpacked: Value; passedOver: string[] }> {
  const passedOver: string[] = [];
  for (const archive of await shelvedBackups(folder)) {
    try {
      return { archive, unpacked: await unpack(archive), passedOver };
    } catch (error) {
      if (!(error instanceof BureauError && error.code === "file_damaged")) throw error;
      passedOver.push(`${archive.source.name} is damaged too, and was passed over.`);
    }
  }
  throw new BureauError(
    "not_found",
    `${folder} holds no good automatic backup. Nothing was changed. Restore a backup of your own into an empty folder.`,
  );
}

/** The workspace keeps its keys and its vault, which may hold newer tokens than the backup does. */
export async function recoverDatabase(
  { passphrase: typed, jobId }: ParsedInput<"backups.recover">,
  { jobs }: DeskParts,
  threshold: Threshold,
): Promise<Omit<CallOutput<"backups.recover">, "state">> {
  const { folder, actor } = threshold;
  const manifest = readManifest(folder);
  if (!manifest || !(await knownDamage(folder))) {
    const message = `No damage is known in ${folder}, so nothing was changed. To look at a backup, restore it into an empty folder.`;
    throw new BureauError("not_allowed", message);
  }
  const keys =
    threshold.keys ?? (await findKeys(folder, manifest, { passphrase: typed ?? threshold.passphrase }));
  const { databaseKey, vault } = keys;
  const at = now(threshold);
  const keptIn = join(folder, `damaged-${at.replace(/[-:.]/g, "")}`);
  const outcome = await withScratch(folder, async (scratch) => {
    const pathFor = ({ source }: Archive) => join(scratch, source.name);
    const { archive, unpacked, passedOver } = await firstGood(folder, (archive) =>
      jobs.run("backup.unpack", { archive, databaseKey, path: pathFor(archive), at, actor }, jobId),
    );
    await threshold.leave();
    const ownership = await claimOwnership(folder, { label: "a recovery from a backup", longRunning: false });
    try {
      await addMany(vault, unpacked.secrets);
      replaceDatabase(folder, pathFor(archive), keptIn);
      forgetDamage(folder);
    } finally {
      ownership.release();
    }
    return { madeAt: archive.header.madeAt, warnings: [...passedOver, ...unpacked.warnings], keptIn };
  });
  await threshold.moveTo({ folder, manifest, databaseKey, vault });
  return outcome;
}
