import { type Problem, toProblem } from "../../shared/errors.ts";
import { ProviderError } from "../providers/errors.ts";
import type { KeptHandle } from "./handles.ts";

export type Outcome<Value> =
  | { outcome: "done"; value: Value }
  | { outcome: "refused"; problem: Problem; reply: string | null }
  | { outcome: "unknown"; problem: Problem; reply: string | null; salvaged: KeptHandle | null };

/** For a request that may move money. Whatever is not a certain refusal is unknown, a bug of Bureau's included. */
export async function outcomeOf<Value>(send: () => Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { outcome: "done", value: await send() };
  } catch (error) {
    const details = error instanceof ProviderError ? error.details : undefined;
    const failure = { problem: toProblem(error), reply: details?.reply ?? null };
    if (details?.mayHaveActed === false) return { outcome: "refused", ...failure };
    return { outcome: "unknown", ...failure, salvaged: details?.salvaged ?? null };
  }
}
