import { flushCompileCache } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { type Database, openDatabase } from "../store/database.ts";
import { explainedDatabaseFailure } from "../store/failures.ts";
import type { Assignment, Job, Outcome, Task, WorkerMessage } from "./job.ts";

const PROGRESS_EVERY_MS = 100;

function tell(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

function jobFor({ database, cancelled }: Assignment, connections: Database[]): Job {
  let told = { step: "", atMs: 0 };
  return {
    progress(step, done, total = null) {
      if (Atomics.load(cancelled, 0)) throw new BureauError("cancelled", "The work was cancelled.");
      const atMs = performance.now();
      if (step === told.step && atMs - told.atMs < PROGRESS_EVERY_MS) return;
      told = { step, atMs };
      tell({ progress: { step, done, total } });
    },
    openDatabase({ readonly = false } = {}) {
      if (!database) throw new BureauError("no_workspace", "No workspace is open.");
      const key = Buffer.from(database.key);
      const db = openDatabase(database.path, key, { readonly: readonly || database.readonly });
      connections.push(db);
      return db;
    },
  };
}

/** A worker's whole life. */
export async function performAssignment(tasks: Record<string, () => Promise<Task>>): Promise<void> {
  const assignment = workerData as Assignment;
  const connections: Database[] = [];
  let outcome: Outcome;
  try {
    const task = await tasks[assignment.task]?.();
    if (!task) throw new Error(`There is no task ${assignment.task}.`);
    // A worker is ended from outside, so it never gets to save its compiled code by itself.
    flushCompileCache();
    outcome = { value: await task(assignment.input as never, jobFor(assignment, connections)) };
  } catch (error) {
    const path = connections[0]?.name;
    outcome = { problem: toProblem(path ? explainedDatabaseFailure(path, error) : error) };
  }
  // One that a failed task left in the middle of a query refuses, and closes with the thread.
  await Promise.allSettled(connections.map(async (db) => db.close()));
  tell(outcome);
}
