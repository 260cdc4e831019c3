import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { explainingStorage } from "../store/failures.ts";
import { type FileLock, tryLockFile } from "../store/file-lock.ts";
import { PRIVATE_FILE, PRIVATE_FOLDER, readJsonFile } from "../store/files.ts";

const RETRY_MS = 25;
const GATE_WAIT_MS = 1_000;

const holderSchema = z.object({ label: z.string(), longRunning: z.boolean(), pid: z.int() });
type Holder = z.infer<typeof holderSchema>;

export interface Claimant {
  /** How a refusal names this process: "the Bureau window", "bureau quote". */
  label: string;
  /** Whether others should give up at once, rather than queue. */
  longRunning: boolean;
}

export type Ownership = FileLock;

type Attempt = { ownership: Ownership } | { holder: Holder | null };

function leaveNote(path: string, claimant: Claimant): void {
  try {
    writeFileSync(path, JSON.stringify({ ...claimant, pid: process.pid }), { mode: PRIVATE_FILE });
  } catch {
    // The note only names the holder. A full disk must not keep the desk from its orders.
  }
}

/** The lock decides who owns. The gate makes lock and note one step, so nobody reads a dead holder's note. */
function attempt(folder: string, claimant: Claimant): Attempt {
  explainingStorage(folder, () => mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER }));
  const gate = tryLockFile(join(folder, "bureau.gate.lock"), GATE_WAIT_MS);
  if (!gate) return { holder: null };
  try {
    const notePath = join(folder, "bureau.owner.json");
    const ownership = tryLockFile(join(folder, "bureau.owner.lock"));
    if (ownership) {
      leaveNote(notePath, claimant);
      return { ownership };
    }
    const holder = readJsonFile(notePath, holderSchema);
    return { holder: typeof holder === "string" ? null : holder };
  } finally {
    gate.release();
  }
}

function refusal(holder: Holder | null): BureauError {
  const name = holder ? `${holder.label} (process ${holder.pid})` : "another Bureau process";
  const remedy = holder?.longRunning
    ? "Do this there, or close it first."
    : "Try again when it has finished.";
  return new BureauError(
    "workspace_busy",
    `This workspace is in use by ${name}. Nothing was done. ${remedy}`,
  );
}

/** Makes this process the workspace's one writer, until it releases the claim or dies. */
export async function claimOwnership(
  folder: string,
  claimant: Claimant,
  waitMs: number = LIMITS.ownershipWaitMs,
): Promise<Ownership> {
  const deadlineMs = performance.now() + waitMs;
  for (;;) {
    const result = attempt(folder, claimant);
    if ("ownership" in result) return result.ownership;
    if (result.holder?.longRunning || performance.now() >= deadlineMs) throw refusal(result.holder);
    await sleep(RETRY_MS);
  }
}

/** Null when another process owns the workspace or its folder cannot be written to. It can still be read. */
export async function tryClaimOwnership(folder: string, claimant: Claimant): Promise<Ownership | null> {
  try {
    return await claimOwnership(folder, claimant, 0);
  } catch (error) {
    if (error instanceof BureauError) return null;
    throw error;
  }
}
