import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { JobProgress } from "../../shared/contract/jobs.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { builtPath, outsideArchive } from "../hosts/build-output.ts";
import type { Assignment, Outcome, WorkerMessage } from "./job.ts";

export const WORKER_ENTRY = import.meta.filename.endsWith(".ts")
  ? join(import.meta.dirname, "worker.ts")
  : outsideArchive(builtPath("worker/worker.mjs"));

interface ThreadOptions {
  entry: string;
  signal: AbortSignal;
  onProgress(progress: JobProgress): void;
}

/** Settles only when the thread has ended, so that it holds no file and no lock by then. */
export async function runInThread(
  work: Omit<Assignment, "cancelled">,
  { entry, signal, onProgress }: ThreadOptions,
): Promise<unknown> {
  signal.throwIfAborted();
  const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(entry, { workerData: { ...work, cancelled }, execArgv: [] });
  let cutOff: NodeJS.Timeout | undefined;
  const askToStop = () => {
    Atomics.store(cancelled, 0, 1);
    cutOff = setTimeout(() => worker.terminate(), LIMITS.jobStopMs);
  };
  signal.addEventListener("abort", askToStop);

  const outcome = await new Promise<Outcome | undefined>((resolve) => {
    let heard: Outcome | undefined;
    worker.on("message", (message: WorkerMessage) => {
      if ("progress" in message) return onProgress(message.progress);
      heard = message;
      void worker.terminate();
    });
    worker.on("error", (error) => {
      heard ??= { problem: toProblem(error) };
    });
    worker.once("exit", () => resolve(heard));
  });
  signal.removeEventListener("abort", askToStop);
  clearTimeout(cutOff);

  // Work that got to its end stands, however late a cancel came.
  if (outcome && "value" in outcome) return outcome.value;
  signal.throwIfAborted();
  if (!outcome) throw new Error("A worker ended without an answer.");
  throw new BureauError(outcome.problem.code, outcome.problem.message, outcome.problem);
}
