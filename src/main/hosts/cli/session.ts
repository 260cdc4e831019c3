import type { Command } from "commander";
import { describeBundle } from "../../../shared/bundle.ts";
import type { CallInput, CallName, CallOutput } from "../../../shared/contract/index.ts";
import { BureauError, type ErrorCode } from "../../../shared/errors.ts";
import type { Desk } from "../../workspace/desk.ts";
import { bundlePassphrase } from "./bundle-passphrase.ts";
import { interruption } from "./interruption.ts";
import { globalOptions } from "./options.ts";
import { askHidden, canPrompt } from "./prompt.ts";
import { type Report, say, show, warn } from "./report.ts";
import { askCredentials } from "./sign-in.ts";

/** What a command does with the workspace before it starts. `nothing` and `create` open none. */
export type Need = "nothing" | "create" | "read" | "write" | "watch";

export interface Session {
  /** Makes a call, and throws its problem. */
  ask<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>>;
  subscribe: Desk["subscribe"];
  files: Desk["files"];
  /** Resolves at Ctrl-C, or when the system asks the command to stop. */
  interrupted: Promise<void>;
}

/** Calls that may be slow, and that lose nothing if they are dropped. Any other is seen through to its answer. */
const INTERRUPTIBLE: ReadonlySet<CallName> = new Set([
  "workspace.open",
  "quotes.compare",
  "orders.sync",
  "connections.check",
]);
const OPENS_WITH_PASSPHRASE: ReadonlySet<ErrorCode> = new Set([
  "passphrase_required",
  "keychain_unavailable",
  "key_missing",
]);
export const PRACTICE_LABEL = "Practice desk: the providers are simulated, and no money moves.";

export function sessionOn(desk: Desk): Session {
  const stopped = new BureauError("cancelled", "The command was stopped before it had finished.");
  let isInterrupted = false;
  const interrupted = interruption().then(() => {
    isInterrupted = true;
    void desk.endJobs();
  });
  return {
    interrupted,
    files: desk.files,
    subscribe: (listener) => desk.subscribe(listener),
    async ask(name, input) {
      if (isInterrupted) throw stopped;
      const answer = desk.call(name, input);
      const result = await (INTERRUPTIBLE.has(name) ? Promise.race([answer, interrupted]) : answer);
      if (!result) throw stopped;
      if (!result.ok) throw new BureauError(result.error.code, result.error.message, result.error);
      return result.value;
    },
  };
}

export async function signIn({ ask }: Session): Promise<void> {
  await ask("staff.signIn", await askCredentials());
}

export async function openWorkspace({ ask }: Session): Promise<CallOutput<"workspace.open">> {
  try {
    return await ask("workspace.open", {});
  } catch (error) {
    if (!(error instanceof BureauError && OPENS_WITH_PASSPHRASE.has(error.code) && canPrompt())) throw error;
    if (error.code !== "passphrase_required") warn(error.message);
    return ask("workspace.open", { passphrase: await askHidden("Passphrase: ") });
  }
}

export async function openBundleFile(
  { ask, files }: Session,
  path: string,
): Promise<CallOutput<"bundles.open">> {
  const { id: fileId } = await files.offer(path);
  return ask("bundles.open", { fileId, passphrase: await bundlePassphrase() });
}

async function openNeeded(
  session: Session,
  need: Need,
  bundlePath: string | undefined,
): Promise<CallOutput<"workspace.open"> | null> {
  if (need === "nothing") return null;
  if (bundlePath === undefined) return need === "create" ? null : openWorkspace(session);
  if (need !== "read")
    throw new BureauError("read_only", "A review bundle can only be read. Nothing was done.");
  const { bundle, state } = await openBundleFile(session, bundlePath);
  warn(describeBundle(bundle), ...(bundle.problem ? [`It does not verify. ${bundle.problem}`] : []));
  return state;
}

function fullName(command: Command): string {
  return command.parent ? `${fullName(command.parent)} ${command.name()}` : command.name();
}

/** Runs one command: opens what it needs, shows its report, and closes. */
export async function perform(
  command: Command,
  need: Need,
  work: (session: Session) => Promise<Report>,
): Promise<void> {
  const { json, data, passphrase, bundle } = globalOptions(command);
  // Loaded late, so that help and mistakes in usage are answered at once.
  const { createDesk } = await import("../../workspace/desk.ts");
  const poll = need === "watch";
  const owner =
    need === "nothing" || need === "read" ? null : { label: fullName(command), longRunning: poll };
  const desk = createDesk({ data, passphrase, host: "cli", owner, poll });
  const session = sessionOn(desk);
  try {
    const state = await openNeeded(session, need, bundle);
    if (state?.seat.phase === "vacant") await signIn(session);
    if (state?.kind === "practice" && !json) say(PRACTICE_LABEL, "");
    if (state?.damage) warn(`The database was found damaged. ${state.damage.advice}`);
    show(await work(session), json);
  } finally {
    // What was done stands, and has been reported: a script must not take it for a failure.
    await desk.close().catch((error: Error) => warn(`The workspace did not close cleanly: ${error.message}`));
  }
}
