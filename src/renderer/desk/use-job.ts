import { useRef, useState } from "react";
import type { JobProgress } from "../../shared/contract/jobs.ts";
import { toProblem } from "../../shared/errors.ts";
import { bridge } from "../bridge.ts";
import { useDeskEvent } from "./events.ts";
import { type Action, useAction } from "./use-action.ts";

export interface JobState {
  pending: boolean;
  progress: JobProgress | null;
  cancel(): void;
}

/**
 * `useAction` for a slow call: `useJob((jobId, file) => call("…", { jobId, fileId: file.id }))`, shown with
 * <JobBar job={job} />. After a cancel, `run` gives undefined and there is no problem to show.
 */
export function useJob<Args extends unknown[], Value>(
  work: (jobId: string, ...args: Args) => Promise<Value>,
): Action<Args, Value | undefined> & JobState {
  const id = useRef<string>(undefined);
  const [progress, setProgress] = useState<JobProgress | null>(null);
  useDeskEvent("job.progressed", (event) => {
    if (event.id === id.current) setProgress(event.progress);
  });
  const action = useAction(async (...args: Args) => {
    id.current = crypto.randomUUID();
    setProgress(null);
    try {
      return await work(id.current, ...args);
    } catch (error) {
      if (toProblem(error).code === "cancelled") return undefined;
      throw error;
    }
  });
  const cancel = () => {
    if (id.current) void bridge.call("jobs.cancel", { id: id.current });
  };
  return { ...action, progress, cancel };
}
