import { useRef, useState } from "react";
import { type Problem, toProblem } from "../../shared/errors.ts";

export interface Action<Args extends unknown[], Value> {
  /** Never rejects. Gives undefined if the work failed, or was already running and so was not started again. */
  run(...args: Args): Promise<Value | undefined>;
  pending: boolean;
  problem: Problem | null;
  /** The problem's message if it is about this field, for an input's `error`. */
  errorAt(field: string): string | undefined;
  /** The problem unless it is about one of the fields that the form shows, for a `ProblemNotice`. */
  problemOutside(...fields: string[]): Problem | null;
  clear(): void;
}

/** Runs what a button asks for, once at a time. */
export function useAction<Args extends unknown[], Value>(
  work: (...args: Args) => Promise<Value>,
): Action<Args, Value> {
  // State would come too late for the second click of a double click.
  const running = useRef(false);
  const [pending, setPending] = useState(false);
  const [problem, setProblem] = useState<Problem | null>(null);

  async function run(...args: Args): Promise<Value | undefined> {
    if (running.current) return undefined;
    running.current = true;
    setPending(true);
    setProblem(null);
    try {
      return await work(...args);
    } catch (error) {
      setProblem(toProblem(error));
      return undefined;
    } finally {
      running.current = false;
      setPending(false);
    }
  }

  return {
    run,
    pending,
    problem,
    errorAt: (field) => (problem?.field === field ? problem.message : undefined),
    problemOutside: (...fields) => (problem?.field && fields.includes(problem.field) ? null : problem),
    clear: () => setProblem(null),
  };
}
