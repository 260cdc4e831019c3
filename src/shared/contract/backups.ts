import { z } from "zod";
import { problemSchema } from "../errors.ts";
import { fileIdSchema, heldFileSchema } from "../files.ts";
import { instantSchema } from "../time.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";
import { workspaceStateSchema } from "./workspace.ts";

const keptBackupSchema = z.object({ path: z.string(), madeAt: instantSchema, bytes: z.number() });
export type KeptBackup = z.infer<typeof keptBackupSchema>;

export const datedProblemSchema = z.object({ at: instantSchema, problem: problemSchema });
export type DatedProblem = z.infer<typeof datedProblemSchema>;

const backupStatusSchema = z.object({
  folder: z.string(),
  /** The automatic backups, newest first. */
  backups: z.array(keptBackupSchema),
  /** Why the last automatic backup was not made, until one is. */
  failure: datedProblemSchema.nullable(),
});
export type BackupStatus = z.infer<typeof backupStatusSchema>;

const restoredSchema = z.object({
  state: workspaceStateSchema,
  /** When the backup was made. Whatever the desk did later is not in it. */
  madeAt: instantSchema,
  warnings: z.array(z.string()),
});
export type Restored = z.infer<typeof restoredSchema>;

const job = z.object({ jobId: jobIdSchema });
const unlocking = job.extend({ passphrase: z.string().optional() });

export const backupCalls = {
  "backups.create": call(
    "oversee",
    job,
    z.object({ file: heldFileSchema, madeAt: instantSchema, warnings: z.array(z.string()) }),
  ),
  "backups.status": call("read", z.object({}), backupStatusSchema),
  /** Makes the daily backup now. */
  "backups.keep": call("administer", job, backupStatusSchema),
  /** Makes a workspace from a backup, where there is none, and opens it. */
  "backups.restore": call("leave", unlocking.extend({ fileId: fileIdSchema }), restoredSchema),
  /** Puts the last good automatic backup in the place of a damaged database, which is kept aside. */
  "backups.recover": call("leave", unlocking, restoredSchema.extend({ keptIn: z.string() })),
};
