import { type Command, InvalidArgumentError } from "commander";

export interface GlobalOptions {
  json: boolean;
  data: string | undefined;
  bundle: string | undefined;
  passphrase: string | undefined;
}

export function globalOptions(command: Command): GlobalOptions {
  const { json = false, data, bundle } = command.optsWithGlobals<Partial<GlobalOptions>>();
  return {
    json,
    bundle,
    data: data ?? process.env.BUREAU_DATA,
    passphrase: process.env.BUREAU_PASSPHRASE || undefined,
  };
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** Below the longest wait that a timer can hold. */
const MOST_SECONDS = 2_000_000;

export function seconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= MOST_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds, up to ${MOST_SECONDS}.`);
}

/** An unset shell variable must not turn a script to the default workspace. */
export function folderName(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("Name a folder.");
  return text;
}
