import { join } from "node:path";
import { z } from "zod";
import { BureauError } from "../../shared/errors.ts";
import { instantSchema } from "../../shared/time.ts";
import { readJsonFile } from "../store/files.ts";

const manifestSchema = z
  .object({
    id: z.uuid(),
    kind: z.enum(["practice", "live"]),
    keys: z.enum(["keychain", "passphrase", "open"]),
    createdAt: instantSchema,
  })
  .refine(({ kind, keys }) => kind === "practice" || keys !== "open");

/** What must be known before a workspace is unlocked. It holds no secret. */
export type Manifest = z.infer<typeof manifestSchema>;

export function manifestPath(folder: string): string {
  return join(folder, "workspace.json");
}

/** Null where there is no workspace. */
export function readManifest(folder: string): Manifest | null {
  const manifest = readJsonFile(manifestPath(folder), manifestSchema);
  if (manifest === "absent") return null;
  if (manifest !== "damaged") return manifest;
  throw new BureauError(
    "workspace_damaged",
    `${manifestPath(folder)} is damaged, or is not Bureau's. Restore that file from a copy of the workspace's folder, or choose another folder.`,
  );
}
