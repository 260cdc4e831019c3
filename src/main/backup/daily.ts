import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type BackupStatus, type DatedProblem, datedProblemSchema } from "../../shared/contract/backups.ts";
import { type Problem, toProblem } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { DAY_MS, type Instant } from "../../shared/time.ts";
import { readSettings } from "../settings/settings.ts";
import { explainingStorage } from "../store/failures.ts";
import { PRIVATE_FOLDER, publishFile, readJsonFile, writeJsonFile } from "../store/files.ts";
import { type Context, now } from "../workspace/context.ts";
import { asDamage, forgetDamage } from "./damage.ts";
import { writeBackup } from "./making.ts";
import { withScratch } from "./scratch.ts";
import { dailyPath, describeKept, pruneShelf, shelfOf, shelvedBackups } from "./shelf.ts";

export interface DailyBackups {
  /** `onDamage` is called when a backup finds the database damaged. */
  start(onDamage: () => void): void;
  /** Starts nothing more. Closing the workspace's jobs ends one that is under way. */
  stop(): Promise<void>;
  /** Makes a backup if the newest is a day old. Never rejects. */
  tick(): Promise<void>;
  /** Makes one now. */
  keep(jobId?: string): Promise<void>;
  status(): Promise<BackupStatus>;
}

function failurePath(folder: string): string {
  return join(folder, "bureau.backup-failure.json");
}

/** Older backups go only once the new one is whole, checked and on the disk. */
async function shelveBackup(context: Context, jobId: string | undefined): Promise<void> {
  const { folder } = context;
  const shelf = shelfOf(folder);
  explainingStorage(shelf, () => mkdirSync(shelf, { recursive: true, mode: PRIVATE_FOLDER }));
  await withScratch(shelf, async (scratch) => {
    const target = join(scratch, "draft");
    const { madeAt } = await writeBackup(context, { scratch, target, jobId });
    const path = dailyPath(folder, madeAt);
    explainingStorage(path, () => publishFile(target, path));
    await pruneShelf(folder, path, readSettings(context.db).backupsKept);
  });
}

/** `contextOf` is a function, since this is itself a part of the context. */
export function createDailyBackups(contextOf: () => Context): DailyBackups {
  let timer: NodeJS.Timeout | undefined;
  let running: Promise<void> | undefined;
  let tellOfDamage = () => {};
  // Also held here, since a full disk is the likeliest failure and would refuse the note.
  let failure: DatedProblem | null = null;

  function noteFailure(context: Context, problem: Problem): void {
    if (failure?.problem.code !== problem.code) {
      const title = "The daily backup failed";
      context.emit({ type: "notice", title, body: problem.message, route: "/settings/backups" });
    }
    failure = { at: now(context), problem };
    try {
      writeJsonFile(failurePath(context.folder), failure);
    } catch {
      // It is shown from memory until Bureau stops.
    }
  }

  async function attempt(context: Context, jobId: string | undefined): Promise<void> {
    try {
      await shelveBackup(context, jobId);
      failure = null;
      rmSync(failurePath(context.folder), { force: true });
      forgetDamage(context.folder);
    } catch (error) {
      const damage = await asDamage(context.folder, error, now(context));
      const problem = toProblem(damage ?? error);
      if (problem.code !== "cancelled") noteFailure(context, problem);
      if (damage) tellOfDamage();
      throw error;
    } finally {
      context.emit({ type: "backups.changed" });
    }
  }

  function keep(jobId?: string): Promise<void> {
    running ??= attempt(contextOf(), jobId).finally(() => {
      running = undefined;
    });
    return running;
  }

  async function tick(): Promise<void> {
    const { folder, clock } = contextOf();
    // Either way, or a backup from before the clock was set back would put off all others.
    const isWithin = (spanMs: number, at: Instant) => Math.abs(clock.nowMs() - Date.parse(at)) < spanMs;
    if (failure && isWithin(LIMITS.backupRetryMs, failure.at)) return;
    if ((await shelvedBackups(folder)).some(({ header }) => isWithin(DAY_MS, header.madeAt))) return;
    await keep().catch(() => undefined);
  }

  return {
    tick,
    keep,
    start(onDamage) {
      tellOfDamage = onDamage;
      timer ??= setInterval(tick, LIMITS.backupLookMs).unref();
    },
    async stop() {
      clearInterval(timer);
      await running?.catch(() => undefined);
    },
    async status() {
      const { folder } = contextOf();
      const noted = failure ?? readJsonFile(failurePath(folder), datedProblemSchema);
      const backups = (await shelvedBackups(folder)).map(describeKept);
      return { folder: shelfOf(folder), backups, failure: typeof noted === "string" ? null : noted };
    },
  };
}
