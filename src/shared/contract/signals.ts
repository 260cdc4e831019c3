import { z } from "zod";
import { LIMITS } from "../limits.ts";
import { noticeKindSchema, noticeSchema } from "../notices.ts";
import { listenerSettingsSchema, webhookStateSchema } from "../webhooks.ts";
import { call } from "./call.ts";

export const signalCalls = {
  /** Newest first, from the workspace alone. */
  "notices.list": call(
    "read",
    z.object({
      connection: z.string().optional(),
      kinds: z.array(noticeKindSchema).optional(),
      customerId: z.string().optional(),
      needsPerson: z.boolean().optional(),
      limit: z.int().min(1).max(LIMITS.pageRows).default(LIMITS.pageRows),
    }),
    z.object({ notices: z.array(noticeSchema) }),
  ),
  /** Takes it off the board. Nothing is sent to the provider. */
  "notices.markDone": call(
    "work",
    z.object({
      id: z.string(),
      note: z
        .string()
        .trim()
        .min(1, "Say what was done.")
        .max(LIMITS.noteCharacters, `A note has at most ${LIMITS.noteCharacters} characters.`),
    }),
    noticeSchema,
  ),
  "webhooks.state": call("read", z.object({}), webhookStateSchema),
  /** Saves the settings even where the port is taken: see `problem`. */
  "webhooks.configure": call("administer", listenerSettingsSchema, webhookStateSchema),
};
