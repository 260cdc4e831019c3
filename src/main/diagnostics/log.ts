/**
 * Any part of the core may call `log`. It costs nothing and goes nowhere until a host has opened the files
 * (log-files.ts), which a command never does.
 */
import { channel } from "node:diagnostics_channel";
import { BureauError, type ErrorCode, toProblem } from "../../shared/errors.ts";
import { failureCode } from "../store/failures.ts";
import { type Activity, type Fault, FRAME, type LogEntry, SYSTEM_CODE } from "./entries.ts";

export const logChannel = channel("bureau:log");

const MOST_CAUSES = 3;
const MOST_FRAMES = 20;
const LONGEST_STACK_LINE = 1_000;
const STACK_LINE =
  /^ +at (?:async |new )?(?:([\w$.<>]+)(?: \[as [^\]]*\])? \()?.*[/\\:]([\w.-]+)(?:\?\S*?)?(:\d+:\d+)\)?$/;
/** The fault is Bureau's or the computer's, so where it arose matters. */
const UNEXPECTED: ReadonlySet<ErrorCode> = new Set(["internal", "storage_failed", "workspace_damaged"]);

export function log(entry: LogEntry): void {
  logChannel.publish(entry);
}

function framesOf({ stack = "", name, message }: Error): string[] {
  // The message may have lines of its own, which may look like frames.
  const heading = message ? `: ${message}\n` : `${name}\n`;
  const headingAt = stack.indexOf(heading);
  if (headingAt < 0 || headingAt > stack.indexOf("\n")) return [];
  return stack
    .slice(headingAt + heading.length)
    .split("\n", MOST_FRAMES)
    .flatMap((line) => {
      const [, caller, file, place] = STACK_LINE.exec(line.slice(0, LONGEST_STACK_LINE)) ?? [];
      const frame = `${caller ? `${caller} ` : ""}${file}${place}`;
      return FRAME.test(frame) ? frame : [];
    });
}

/** Without messages, which quote addresses and names, and without folders, which name the computer's user. */
export function faultsOf(error: unknown, causesLeft = MOST_CAUSES): Fault[] {
  if (!(error instanceof Error)) return [];
  const code = failureCode(error);
  const fault = { name: error.constructor.name || "Error", stack: framesOf(error) };
  const causes = causesLeft > 0 ? faultsOf(error.cause, causesLeft - 1) : [];
  return [SYSTEM_CODE.test(code) ? { ...fault, code } : fault, ...causes];
}

export function logFailedCall(call: string | undefined, error: unknown): void {
  const { code } = toProblem(error);
  log({ event: "call.failed", call, code, faults: UNEXPECTED.has(code) ? faultsOf(error) : undefined });
}

/** For work that no call waits for. A provider's failure is left out: its request has been logged. */
export function logError(during: Activity, error: unknown): void {
  if (error instanceof BureauError && !UNEXPECTED.has(error.code)) return;
  log({ event: "error", during, faults: faultsOf(error) });
}
