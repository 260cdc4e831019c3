import { rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Damage } from "../../shared/contract/workspace.ts";
import { BureauError } from "../../shared/errors.ts";
import { type Instant, instantSchema } from "../../shared/time.ts";
import { explainedDatabaseFailure } from "../store/failures.ts";
import { readJsonFile, writeJsonFile } from "../store/files.ts";
import { databasePath } from "../workspace/folder.ts";
import { shelvedBackups } from "./shelf.ts";

/** Damage may lie in a page that is seldom read. The note tells of it at every start, with no check to wait for. */
function notePath(folder: string): string {
  return join(folder, "bureau.damage.json");
}

export function forgetDamage(folder: string): void {
  rmSync(notePath(folder), { force: true });
}

async function wayBack(folder: string): Promise<Pick<Damage, "advice" | "backupMadeAt">> {
  const [last] = await shelvedBackups(folder);
  const advice = last
    ? `The last good backup is ${last.source.path}. Go back to it in the console or with "bureau recover", which keep the damaged files aside.`
    : 'There is no automatic backup. Keep the folder, and restore a backup of your own into an empty one with "bureau restore FILE --data FOLDER".';
  return { advice, backupMadeAt: last?.header.madeAt ?? null };
}

export async function knownDamage(folder: string): Promise<Damage | null> {
  try {
    const note = readJsonFile(notePath(folder), z.object({ foundAt: instantSchema }));
    return typeof note === "string" ? null : { ...note, ...(await wayBack(folder)) };
  } catch {
    // Opening the workspace tells why its folder cannot be read.
    return null;
  }
}

/** If `failure` shows that the database is damaged: notes that, and returns it with the way to a backup. */
export async function asDamage(folder: string, failure: unknown, at: Instant): Promise<BureauError | null> {
  const path = databasePath(folder);
  const error = explainedDatabaseFailure(path, failure);
  // Only its words tell which file it is about, once it has come from a worker.
  if (
    !(error instanceof BureauError && error.code === "workspace_damaged" && error.message.startsWith(path))
  ) {
    return null;
  }
  try {
    writeJsonFile(notePath(folder), { foundAt: at });
  } catch {
    // The disk that damaged the database may refuse this too. The error still tells.
  }
  return new BureauError(error.code, `${error.message} ${(await wayBack(folder)).advice}`, { cause: error });
}
