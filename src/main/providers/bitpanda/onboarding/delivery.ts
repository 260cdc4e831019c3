import { isDeepStrictEqual } from "node:util";
import { ProviderError } from "../../errors.ts";
import type { JsonObject } from "../../json.ts";
import type { Account, Sighting, Step, StepContext, StepResult } from "../../onboarding.ts";
import type { Payload } from "./sheet.ts";

/** How one kind of step is sent, and found again. */
export interface Courier {
  run(step: Step, context: StepContext): Promise<StepResult>;
  look(step: Step, context: StepContext): Promise<Sighting>;
}

export const ABSENT: Sighting = { outcome: "absent" };

export function bodyOf({ payload }: Pick<Step, "payload">): JsonObject {
  return (payload as Payload).body;
}

/** The fields that differ from what was last sent. One that has gone is cleared with null (assumed). */
export function changesOf(step: Step): JsonObject {
  const [body, before] = [bodyOf(step), (step.previous as Payload | null)?.body ?? {}];
  const changed = Object.keys({ ...before, ...body }).filter(
    (name) => !isDeepStrictEqual(body[name], before[name]),
  );
  return Object.fromEntries(changed.map((name) => [name, body[name] ?? null]));
}

function unknownId(account: Account, what: string): ProviderError {
  const message = `Bureau holds no id for ${what} at ${account.connection}. Nothing was sent.`;
  return new ProviderError("not_found", message, { mayHaveActed: false });
}

export function idOf(account: Account, key: string): string {
  const id = account.remoteIds[key];
  if (!id) throw unknownId(account, `this ${key.replace(/\/.*/, "")}`);
  return id;
}

export function userPath(account: Account): { "User-ID": string } {
  if (account.remoteId === null) throw unknownId(account, "this customer");
  return { "User-ID": account.remoteId };
}

export function businessPath(account: Account): { "Business-ID": string } {
  return { "Business-ID": idOf(account, "business") };
}
