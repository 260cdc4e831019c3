/** The automatic backups of a workspace, as they lie in its folder. None of this needs the database or a key. */
import { readdir, rm, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import type { KeptBackup } from "../../shared/contract/backups.ts";
import type { Instant } from "../../shared/time.ts";
import { type Archive, openArchive } from "./archive.ts";

/** A file under any other name was put there by a person, and is never removed. */
const DAILY_NAME = /^daily-\d{8}T\d{9}Z\.bureau-backup$/;

export function shelfOf(folder: string): string {
  return join(folder, "backups");
}

export function dailyPath(folder: string, madeAt: Instant): string {
  return join(shelfOf(folder), `daily-${madeAt.replace(/[-:.]/g, "")}.bureau-backup`);
}

async function archiveAt(path: string): Promise<Archive> {
  return openArchive("backup", { name: basename(path), bytes: (await stat(path)).size, path, key: null });
}

/** Newest first, without those that are cut off or damaged in their header. */
export async function shelvedBackups(folder: string): Promise<Archive[]> {
  const names = (await readdir(shelfOf(folder)).catch(() => [])).filter((name) => DAILY_NAME.test(name));
  const paths = names.sort().map((name) => join(shelfOf(folder), name));
  const read = await Promise.allSettled(paths.reverse().map(archiveAt));
  return read.flatMap((each) => (each.status === "fulfilled" ? each.value : []));
}

export function describeKept({ source, header }: Archive): KeptBackup {
  return { path: source.path, madeAt: header.madeAt, bytes: source.bytes };
}

/**
 * `newestPath` stays whatever its date, since the clock may have been set back. Backups of a broken audit
 * chain are counted apart, so that they never push out the last ones from before it broke.
 */
export async function pruneShelf(folder: string, newestPath: string, kept: number): Promise<void> {
  const all = await shelvedBackups(folder);
  const newest = all.find(({ source }) => source.path === newestPath);
  const alike = all.filter(
    (each) => each !== newest && each.header.isChainWhole === newest?.header.isChainWhole,
  );
  for (const { source } of alike.slice(kept - 1)) await rm(source.path, { force: true });
}
