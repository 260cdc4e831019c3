import type { CheckStep } from "../../shared/connections.ts";
import { toProblem } from "../../shared/errors.ts";

/** One step of a connection's check. It passes with the sentence that `work` gives, or fails with its cause. */
export async function checkStep(name: string, work: () => Promise<string>): Promise<CheckStep> {
  try {
    return { name, outcome: "passed", message: await work() };
  } catch (error) {
    return { name, outcome: "failed", message: toProblem(error).message };
  }
}
