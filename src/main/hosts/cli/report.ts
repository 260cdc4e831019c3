import type { Problem } from "../../../shared/errors.ts";

const EXIT = { done: 0, refused: 1, usage: 2, outcomeUnknown: 3 } as const;

/** What a command has to say, for scripts and for people. */
export interface Report {
  json: object;
  /** Each is shown as one line, whatever it holds. */
  lines: string[];
  /** For standard error, with or without `--json`. */
  warnings?: string[];
  /** Sets the exit status, and stands in the JSON as `error`. */
  problem?: Problem | null;
}

/** Controls, line separators, and the marks that reverse the direction of text. */
const TERMINAL_CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Keeps a provider's or a user's text from moving the cursor, or from forging a line of its own. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, " ").replace(TERMINAL_CONTROLS, "\uFFFD");
}

function toJson(value: object): string {
  // JSON.stringify escapes only the controls below the space.
  return JSON.stringify(value).replace(
    TERMINAL_CONTROLS,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function writeLines(stream: NodeJS.WriteStream, lines: string[]): void {
  stream.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** For people only: never with `--json`. */
export function say(...lines: string[]): void {
  writeLines(process.stdout, lines);
}

export function warn(...lines: string[]): void {
  writeLines(process.stderr, lines);
}

function exitStatus({ code }: Problem): number {
  if (code === "usage") return EXIT.usage;
  return code === "outcome_unknown" ? EXIT.outcomeUnknown : EXIT.refused;
}

export function show({ json, lines, warnings = [], problem }: Report, asJson: boolean): void {
  if (asJson) process.stdout.write(`${toJson(problem ? { ...json, error: problem } : json)}\n`);
  else writeLines(process.stdout, lines);
  warn(...warnings);
  if (problem && !asJson) warn(problem.message);
  if (problem) process.exitCode = exitStatus(problem);
}
