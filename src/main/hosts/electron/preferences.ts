import { join } from "node:path";
import { app } from "electron";
import { z } from "zod";
import { logError } from "../../diagnostics/log.ts";
import { readJsonFile, writeJsonFile } from "../../store/files.ts";

const preferencesSchema = z
  .object({
    bounds: z.object({
      x: z.int32(),
      y: z.int32(),
      width: z.int32().positive(),
      height: z.int32().positive(),
    }),
    isMaximized: z.boolean(),
    /** The person has been told that closing the window does not quit. */
    knowsOfTray: z.boolean(),
  })
  .partial();
type Preferences = z.infer<typeof preferencesSchema>;

/** They belong to this computer, not to a workspace. */
function preferencesPath(): string {
  return join(app.getPath("userData"), "window.json");
}

export function recall(): Preferences {
  try {
    const saved = readJsonFile(preferencesPath(), preferencesSchema);
    return typeof saved === "string" ? {} : saved;
  } catch {
    // The defaults will do.
    return {};
  }
}

export function remember(changes: Preferences): void {
  try {
    writeJsonFile(preferencesPath(), { ...recall(), ...changes });
  } catch (error) {
    logError("window", error);
  }
}
