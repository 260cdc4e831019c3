import { z } from "zod";
import { bundleLabelSchema, openBundleSchema } from "../bundle.ts";
import { fileIdSchema, heldFileSchema } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { periodSchema } from "../period.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";
import { newPassphraseSchema, workspaceStateSchema } from "./workspace.ts";

export const bundleCalls = {
  /** The orders that were created in the period. The audit log records that they were handed out. */
  "bundles.create": call(
    "comply",
    periodSchema.extend({
      desk: z.string().trim().min(1, "Name the desk, for the reviewer.").max(LIMITS.fieldCharacters),
      passphrase: newPassphraseSchema,
      jobId: jobIdSchema,
    }),
    z.object({ file: heldFileSchema, label: bundleLabelSchema, warnings: z.array(z.string()) }),
  ),
  /** Verifies it, closes the workspace, and shows the bundle in its place, for reading only. */
  "bundles.open": call(
    "leave",
    z.object({ fileId: fileIdSchema, passphrase: z.string(), jobId: jobIdSchema }),
    z.object({ bundle: openBundleSchema, state: workspaceStateSchema }),
  ),
  /** Turns back to the workspace, which may be absent or locked. */
  "bundles.close": call("leave", z.object({}), workspaceStateSchema),
};
