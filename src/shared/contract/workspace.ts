import { z } from "zod";
import { openBundleSchema } from "../bundle.ts";
import { problemSchema } from "../errors.ts";
import { settingsSchema } from "../settings.ts";
import { seatSchema } from "../staff.ts";
import { instantSchema } from "../time.ts";
import { call } from "./call.ts";

export const workspaceKindSchema = z.enum(["practice", "live"]);
export type WorkspaceKind = z.infer<typeof workspaceKindSchema>;

const damageSchema = z.object({
  foundAt: instantSchema,
  /** The way to a backup, in a sentence or two. */
  advice: z.string(),
  /** Of the automatic backup that `backups.recover` would try first. */
  backupMadeAt: instantSchema.nullable(),
});
export type Damage = z.infer<typeof damageSchema>;

export const workspaceStateSchema = z.object({
  /** `closed` means that one exists and did not open: `problem` says why, and often asks for a passphrase. */
  phase: z.enum(["absent", "closed", "open"]),
  kind: workspaceKindSchema.nullable(),
  folder: z.string(),
  problem: problemSchema.nullable(),
  /** The database was found damaged. It may open all the same. */
  damage: damageSchema.nullable(),
  /** What is open is not a workspace but a review bundle, which can only be read. */
  bundle: openBundleSchema.nullable(),
  /** Where the open workspace keeps its keys, or where a new live one would. */
  keys: z.enum(["keychain", "passphrase", "open"]),
  /** The host was given a passphrase, so creating a workspace needs none typed. */
  passphraseGiven: z.boolean(),
  /** The other kind has a folder of its own, which `workspace.switch` goes to. */
  canSwitch: z.boolean(),
  seat: seatSchema,
  host: z.enum(["electron", "browser", "cli"]),
});
export type WorkspaceState = z.infer<typeof workspaceStateSchema>;

const nothing = z.object({});
export const newPassphraseSchema = z.string().min(12, "Use at least 12 characters; a few words work well.");

export const workspaceCalls = {
  "workspace.state": call("public", nothing, workspaceStateSchema),
  /** Makes a workspace and opens it. A live one needs a recovery passphrase unless the host was given one. */
  "workspace.create": call(
    "leave",
    z.object({ kind: workspaceKindSchema, passphrase: newPassphraseSchema.optional() }),
    workspaceStateSchema,
  ),
  "workspace.open": call("public", z.object({ passphrase: z.string().optional() }), workspaceStateSchema),
  /** Closes this workspace and turns to the folder of the other kind, which may be absent or locked. */
  "workspace.switch": call("leave", z.object({ kind: workspaceKindSchema }), workspaceStateSchema),
  "settings.get": call("read", nothing, settingsSchema),
  "settings.change": call("administer", settingsSchema.omit({ webhooks: true }).partial(), settingsSchema),
};
