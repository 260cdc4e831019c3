import { z } from "zod";
import { heldFileSchema } from "../files.ts";
import { call } from "./call.ts";

const nothing = z.object({});

export const diagnosticsCalls = {
  /** A file for whoever gives support, with no secret and no personal data. It needs no open workspace. */
  "diagnostics.create": call("open", nothing, z.object({ file: heldFileSchema })),
  /** Only the stack's frames are logged. The name and the message are there to be cut from it. */
  "diagnostics.screenFailed": call(
    "open",
    z.object({ name: z.string(), message: z.string(), stack: z.string() }),
    nothing,
  ),
  "diagnostics.logFolder": call("open", nothing, z.object({ folder: z.string() })),
};
