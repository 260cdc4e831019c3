import { z } from "zod";
import { fileIdSchema, heldFileSchema } from "../files.ts";
import { call } from "./call.ts";

const byteCount = z.int().nonnegative();
const file = z.object({ id: fileIdSchema });

/**
 * How files cross the bridge; src/renderer/desk/files.ts makes these calls. A feature's own call takes a
 * `fileIdSchema` or answers with a `heldFileSchema`. An id cannot be guessed, so for whoever is signed in,
 * having it is the permission.
 */
export const fileCalls = {
  "files.begin": call("open", z.object({ name: z.string(), bytes: byteCount }), heldFileSchema),
  "files.append": call("open", file.extend({ offset: byteCount, base64: z.base64() }), z.object({})),
  /** The chunk that starts at `offset`. */
  "files.read": call("open", file.extend({ offset: byteCount }), z.object({ base64: z.string() })),
  /** Asks the person where to save it. `download` means that the host cannot ask, so the page must. */
  "files.save": call("open", file, z.object({ outcome: z.enum(["saved", "declined", "download"]) })),
  "files.release": call("public", file, z.object({})),
};
