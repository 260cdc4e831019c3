import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CallOutput } from "../../shared/contract/index.ts";
import type { Instant } from "../../shared/time.ts";
import type { FileSink } from "../files/streams.ts";
import { PUBLIC_PASSPHRASE, readWrappedKey, type WrappedKey, wrapKey } from "../vault/key-file.ts";
import { readMany } from "../vault/many.ts";
import { type Context, now } from "../workspace/context.ts";
import { keyFileOf } from "../workspace/keys.ts";
import { withScratch } from "./scratch.ts";

const BACKUP_ENDING = ".bureau-backup";

export interface Made {
  madeAt: Instant;
  warnings: string[];
}

/** The key as the workspace keeps it under its passphrase, so that no backup has to ask for one. */
async function keyToCarry(context: Context): Promise<{ key: WrappedKey; isPublic: boolean }> {
  const { folder, workspaceId, kind, databaseKey } = context;
  const keyFile = keyFileOf(folder, workspaceId);
  if (kind === "live" || existsSync(keyFile.path)) return { key: readWrappedKey(keyFile), isPublic: false };
  return { key: await wrapKey(databaseKey, PUBLIC_PASSPHRASE, workspaceId), isPublic: true };
}

export async function writeBackup(
  context: Context,
  { scratch, target, jobId }: { scratch: string; target: FileSink | string; jobId: string | undefined },
): Promise<Made> {
  const { jobs, databaseKey, kind, workspaceId } = context;
  const { key, isPublic } = await keyToCarry(context);
  const madeAt = now(context);
  const databasePath = join(scratch, "snapshot.db");
  const snapshot = await jobs.run("backup.snapshot", { path: databasePath, key: databaseKey }, jobId);
  // Real keys that the keychain guards must not go into a file that opens without a passphrase.
  const carried = snapshot.wanted.filter(({ isSimulated }) => isSimulated || !isPublic);
  const secrets = await readMany(
    context.vault,
    carried.map(({ entry }) => entry),
  );
  const { version, auditProblem } = snapshot;
  const facts = { id: workspaceId, kind, madeAt, version, isChainWhole: auditProblem === null, key };
  const contents = { secrets: [...secrets] };
  await jobs.run("backup.seal", { target, facts, contents, databasePath, databaseKey }, jobId);

  const keyless = snapshot.wanted.filter(({ entry, keysOf }) => keysOf !== null && !secrets.has(entry));
  const warnings = keyless.map(
    ({ keysOf }) => `The keys of ${keysOf} are not in this backup. After a restore, enter them in Settings.`,
  );
  if (auditProblem) warnings.push(`The audit chain is broken, in this backup too. ${auditProblem}`);
  return { madeAt, warnings };
}

export async function createBackup(context: Context, jobId?: string): Promise<CallOutput<"backups.create">> {
  const title = context.kind === "practice" ? "Bureau practice" : "Bureau";
  const name = `${title} ${now(context).slice(0, 10)}${BACKUP_ENDING}`;
  const { file, result } = await context.files.produce(name, (target) =>
    withScratch(tmpdir(), (scratch) => writeBackup(context, { scratch, target, jobId })),
  );
  return { file, ...result };
}
