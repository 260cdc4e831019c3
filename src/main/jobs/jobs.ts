/**
 * Work that may take over 50 ms runs in a worker thread, and the call that asked for it simply awaits it.
 *
 *   task      export async function exportHistory(input: { sink: FileSink }, job: Job) { … }    see job.ts
 *   table     one line in tasks.ts
 *   contract  the call's input has `jobId: jobIdSchema`
 *   handler   await context.jobs.run("history.export", { sink }, jobId);
 *   screen    const job = useJob((jobId) => call("…", { jobId }));    and    <JobBar job={job} />
 *   command   nothing to do: Ctrl-C cancels it
 *
 * A task's input and result are plain data, and a BureauError that it throws arrives whole. A handler in
 * OPEN_HANDLERS gets `{ files, jobs }` as its second argument; those jobs have no database. Closing a workspace
 * ends its jobs.
 */
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { DeskEvent } from "../../shared/contract/events.ts";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import type { Job, JobDatabase } from "./job.ts";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.ts";
import { runInThread, WORKER_ENTRY } from "./thread.ts";

/** What work gets that stays on this thread, since it only waits for a provider. */
export interface Errand extends Pick<Job, "progress"> {
  /** Aborted by a cancel, after which `progress` throws. */
  signal: AbortSignal;
}

export interface Jobs {
  run<Name extends TaskName>(task: Name, input: TaskInput<Name>, id?: string): Promise<TaskOutput<Name>>;
  /** Gives work that needs no worker the same progress and cancel. */
  follow<Value>(work: (errand: Errand) => Promise<Value>, id?: string): Promise<Value>;
  cancel(id: string): void;
  /** Ends every job, and refuses new ones. */
  close(): Promise<void>;
}

interface JobsOptions {
  database: JobDatabase | null;
  emit(event: DeskEvent): void;
  entry?: string;
}

const REMEMBERED_CANCELS = 100;

function cancellation(): BureauError {
  return new BureauError("cancelled", "The work was cancelled before it had finished.");
}

export function createJobs({ database, emit, entry = WORKER_ENTRY }: JobsOptions): Jobs {
  const jobs = new Map<string, { stop: AbortController; ended: Promise<unknown> }>();
  const threads = new Set<Promise<unknown>>();
  // A cancel may overtake the call that starts its job.
  const cancelledIds: string[] = [];
  let isClosed = false;

  async function runInTurn(task: string, input: unknown, id: string, signal: AbortSignal): Promise<unknown> {
    const aborted = once(signal, "abort");
    while (threads.size >= LIMITS.jobsAtOnce && !signal.aborted) {
      await Promise.race([aborted, ...threads]).catch(() => {});
    }
    const thread = runInThread(
      { task, input, database },
      { entry, signal, onProgress: (progress) => emit({ type: "job.progressed", id, progress }) },
    ).finally(() => threads.delete(thread));
    threads.add(thread);
    return thread;
  }

  async function start<Value>(id: string, work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
    if (isClosed || cancelledIds.includes(id)) throw cancellation();
    if (jobs.has(id)) throw new BureauError("already_exists", "That work is under way already.");
    const stop = new AbortController();
    const ended = work(stop.signal).finally(() => jobs.delete(id));
    jobs.set(id, { stop, ended });
    return ended;
  }

  function run(task: string, input: unknown, id: string = randomUUID()): Promise<unknown> {
    return start(id, (signal) => runInTurn(task, input, id, signal));
  }

  return {
    run: run as Jobs["run"],
    follow: (work, id = randomUUID()) =>
      start(id, (signal) =>
        work({
          signal,
          progress(step, done, total = null) {
            signal.throwIfAborted();
            emit({ type: "job.progressed", id, progress: { step, done, total } });
          },
        }),
      ),
    cancel(id) {
      if (cancelledIds.push(id) > REMEMBERED_CANCELS) cancelledIds.shift();
      jobs.get(id)?.stop.abort(cancellation());
    },
    async close() {
      isClosed = true;
      for (const { stop } of jobs.values()) stop.abort(cancellation());
      await Promise.allSettled([...jobs.values()].map(({ ended }) => ended));
    },
  };
}
