import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import {
  type WorkspaceKind,
  type WorkspaceState,
  workspaceKindSchema,
} from "../../shared/contract/workspace.ts";
import { BureauError, type Problem, toProblem } from "../../shared/errors.ts";
import type { Seat } from "../../shared/staff.ts";
import type { Clock } from "../../shared/time.ts";
import { asDamage, knownDamage } from "../backup/damage.ts";
import { log, logError } from "../diagnostics/log.ts";
import { openAsBundle } from "../history/bundle/opening.ts";
import { readJsonFile, writeJsonFile } from "../store/files.ts";
import { now } from "./context.ts";
import {
  createFolder,
  keychainAvailable,
  readManifest,
  type UnlockedFolder,
  unlockFolder,
} from "./folder.ts";
import type { Keys } from "./keys.ts";
import { defaultFolder, type Locations, locateWorkspaces } from "./locations.ts";
import { type Manifest, manifestPath } from "./manifest.ts";
import { openAsOwner, openAsReader } from "./opening.ts";
import type { Claimant } from "./ownership.ts";
import { createTurns } from "./turns.ts";
import type { Surroundings, Workspace } from "./workspace.ts";

export interface SessionOptions {
  /** `--data`. */
  data?: string | undefined;
  /** `BUREAU_PASSPHRASE`. */
  passphrase?: string | undefined;
  host: WorkspaceState["host"];
  /** Null only reads, beside any owner. */
  owner: Claimant | null;
  poll: boolean;
}

/** What work gets that brings a workspace about by itself, as a restore does. */
export interface Threshold {
  actor: string;
  clock: Clock;
  /** The host's. */
  passphrase: string | undefined;
  locations: Locations;
  /** The folder that the session is turned to, and its keys if it is open. */
  folder: string;
  keys: Keys | null;
  leave(): Promise<void>;
  moveTo(unlocked: UnlockedFolder): Promise<void>;
}

/** Which workspace is open, and the ways to change that. */
export interface Session {
  workspace(): Workspace | null;
  state(): Promise<WorkspaceState>;
  create(kind: WorkspaceKind, recoveryPassphrase: string | undefined): Promise<WorkspaceState>;
  open(typedPassphrase: string | undefined): Promise<WorkspaceState>;
  switchTo(kind: WorkspaceKind): Promise<WorkspaceState>;
  closeBundle(): Promise<WorkspaceState>;
  cross<Outcome>(
    work: (threshold: Threshold) => Promise<Outcome>,
  ): Promise<Outcome & { state: WorkspaceState }>;
  /** For a call's failure. One that shows a damaged database is told to every screen, and gains the way to a backup. */
  rethrow(error: unknown): Promise<never>;
  /** Opens the workspace that the console showed last, if it opens unasked. */
  resume(): Promise<void>;
  close(): Promise<void>;
}

function manifestIfReadable(folder: string): Manifest | null {
  try {
    return readManifest(folder);
  } catch {
    // Opening it tells what is wrong.
    return null;
  }
}

export function createSession(
  options: SessionOptions,
  surroundings: Surroundings,
  { actor, callsEnded, seat }: { actor: string; callsEnded: () => Promise<unknown>; seat: () => Seat },
): Session {
  const { host, owner, passphrase } = options;
  const locations = locateWorkspaces(options.data);
  const canSwitch = locations.live !== locations.practice;
  // Commands never follow this, so that a look at the practice desk cannot redirect a script.
  const lastShownPath = join(dirname(locations.live), "console.json");
  const turns = createTurns();
  let folder = defaultFolder(locations);
  let workspace: Workspace | null = null;
  let problem: Problem | null = null;

  /** While a review bundle is open, `folder` stays that of the workspace to come back to. */
  const shownFolder = () => workspace?.unlocked.folder ?? folder;
  const bundle = () => workspace?.unlocked.bundle ?? null;

  async function state(): Promise<WorkspaceState> {
    const manifest = workspace?.unlocked.manifest ?? manifestIfReadable(folder);
    const keys = manifest?.keys ?? (!passphrase && (await keychainAvailable()) ? "keychain" : "passphrase");
    const phase = workspace ? "open" : existsSync(manifestPath(folder)) ? "closed" : "absent";
    const passphraseGiven = Boolean(passphrase);
    const kind = manifest?.kind ?? null;
    const damage = await knownDamage(shownFolder());
    return {
      phase,
      kind,
      folder: shownFolder(),
      problem,
      damage,
      bundle: bundle(),
      keys,
      passphraseGiven,
      canSwitch,
      seat: seat(),
      host,
    };
  }

  async function announce(): Promise<WorkspaceState> {
    const next = await state();
    surroundings.emit({ type: "workspace.changed", state: next });
    return next;
  }

  async function enter(unlocked: UnlockedFolder): Promise<void> {
    if (canSwitch && host !== "cli") writeJsonFile(lastShownPath, { kind: unlocked.manifest.kind });
    workspace = await (owner
      ? openAsOwner(unlocked, owner, surroundings, actor)
      : openAsReader(unlocked, surroundings, actor));
    log({ event: "workspace.opened", kind: unlocked.manifest.kind });
    if (!owner || !options.poll) return;
    workspace.context.poller.start();
    workspace.context.accountWatcher.start();
    workspace.context.signalWatcher.start();
    if (owner.longRunning) workspace.context.dailyBackups.start(announce);
    await workspace.context.webhookListener.start();
  }

  async function leave(): Promise<void> {
    const closing = workspace;
    workspace = null;
    if (!closing) return;
    await closing.close(callsEnded);
    log({ event: "workspace.closed" });
  }

  async function moveTo(unlocked: UnlockedFolder): Promise<void> {
    await leave();
    problem = null;
    if (unlocked.bundle) {
      workspace = await openAsBundle(unlocked, surroundings);
      return;
    }
    folder = unlocked.folder;
    await enter(unlocked);
  }

  async function unlock(typed: string | undefined): Promise<void> {
    if (workspace) return;
    const restoreKeychain = typed !== undefined && host !== "cli";
    await enter(await unlockFolder(folder, { passphrase: typed ?? passphrase, restoreKeychain }));
  }

  /** Changes come one at a time, and each is told to every screen, whether or not it worked. */
  function changeWith<Outcome>(
    work: () => Promise<Outcome>,
    { keepsProblem = false } = {},
  ): Promise<{ outcome: Outcome; next: WorkspaceState }> {
    return turns.take("workspace", async () => {
      try {
        const outcome = await work();
        problem = null;
        return { outcome, next: await announce() };
      } catch (failure) {
        const error = (await asDamage(folder, failure, now(surroundings))) ?? failure;
        const isClosed = !workspace && existsSync(manifestPath(folder));
        problem = isClosed ? (keepsProblem && problem) || toProblem(error) : null;
        if (problem) log({ event: "workspace.failed", code: problem.code });
        await announce();
        throw error;
      }
    });
  }

  const change = async (work: () => Promise<void>) => (await changeWith(work)).next;

  /** A workspace that does not open unasked is a state to show, not a failure. */
  const turnTo = (next: string) =>
    change(async () => {
      await leave();
      folder = next;
      await unlock(undefined);
    }).catch((error) => {
      logError("start", error);
      return state();
    });

  return {
    workspace: () => workspace,
    state,
    create: (kind, recoveryPassphrase) =>
      change(async () => {
        await moveTo(
          await createFolder(locations[kind], { kind, passphrase, recoveryPassphrase }, surroundings.clock),
        );
      }),
    open: (typed) => change(() => unlock(typed)),
    switchTo(kind) {
      if (!canSwitch)
        throw new BureauError(
          "not_allowed",
          "Bureau was started on one folder, so there is no other to turn to.",
        );
      return turnTo(locations[kind]);
    },
    closeBundle: () => (bundle() ? turnTo(folder) : state()),
    async cross(work) {
      const fixed = { actor, clock: surroundings.clock, passphrase, locations, leave, moveTo };
      const crossing = () =>
        work({ ...fixed, folder, keys: bundle() ? null : (workspace?.unlocked ?? null) });
      // That a file was refused does not change why the workspace is closed.
      const { outcome, next } = await changeWith(crossing, { keepsProblem: true });
      return { ...outcome, state: next };
    },
    async rethrow(error) {
      const damage = await asDamage(shownFolder(), error, now(surroundings));
      if (damage) await announce();
      throw damage ?? error;
    },
    async resume() {
      const last = canSwitch
        ? readJsonFile(lastShownPath, z.object({ kind: workspaceKindSchema }))
        : "absent";
      await turnTo(typeof last === "object" ? locations[last.kind] : folder);
    },
    close: () => turns.take("workspace", leave),
  };
}
