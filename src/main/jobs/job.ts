import type { JobProgress } from "../../shared/contract/jobs.ts";
import type { Problem } from "../../shared/errors.ts";
import type { Database } from "../store/database.ts";

/** What a task gets beside its input. */
export interface Job {
  /**
   * Cheap enough for every row. It throws once the job is cancelled, so call it often, and never after the
   * commit. A task that stays silent for `LIMITS.jobStopMs` after a cancel is cut off.
   */
  progress(step: string, done: number, total?: number | null): void;
  /**
   * The task's own connection to the workspace, closed when it ends. The desk cannot save an order while a
   * task holds a write transaction, so keep each to some tens of milliseconds.
   */
  openDatabase(options?: { readonly?: boolean }): Database;
}

export type Task = (input: never, job: Job) => unknown;

export interface JobDatabase {
  path: string;
  key: Uint8Array;
  readonly: boolean;
}

/** What a worker is started with. */
export interface Assignment {
  task: string;
  input: unknown;
  database: JobDatabase | null;
  /** Shared memory, since a busy task would never get to read a message. Not zero once cancelled. */
  cancelled: Int32Array;
}

export type Outcome = { value: unknown } | { problem: Problem };
export type WorkerMessage = { progress: JobProgress } | Outcome;
