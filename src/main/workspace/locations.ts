import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import envPaths from "env-paths";
import { manifestPath } from "./manifest.ts";

/** Where a workspace of each kind is, or would be made. */
export interface Locations {
  practice: string;
  live: string;
}

export function locateWorkspaces(dataOption: string | undefined): Locations {
  const chosen = dataOption || process.env.BUREAU_DATA;
  if (chosen) return { practice: resolve(chosen), live: resolve(chosen) };
  const { data } = envPaths("bureau", { suffix: "" });
  return { practice: join(data, "practice"), live: join(data, "live") };
}

/** Inside a folder that was named, and otherwise beside the two workspaces. */
export function logFolder({ practice, live }: Locations): string {
  return join(practice === live ? live : dirname(live), "bureau-logs");
}

/** A live workspace counts even when it is damaged: real work must never slip into the practice desk. */
export function defaultFolder({ practice, live }: Locations): string {
  return !existsSync(manifestPath(live)) && existsSync(manifestPath(practice)) ? practice : live;
}
