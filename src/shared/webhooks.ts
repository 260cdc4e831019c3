import { z } from "zod";
import { problemSchema } from "./errors.ts";
import { instantSchema } from "./time.ts";

const PORT_RANGE = "The port is a whole number from 1024 to 65535.";

function isPublicUrl(text: string): boolean {
  const url = URL.parse(text);
  return url?.protocol === "https:" && url.href === url.origin + url.pathname;
}

export const listenerSettingsSchema = z.object({
  enabled: z.boolean(),
  port: z.int(PORT_RANGE).min(1024, PORT_RANGE).max(65_535, PORT_RANGE),
  /** Where the desk's tunnel or proxy is reached from outside. Blank until there is one. */
  publicUrl: z
    .string()
    .trim()
    .max(500, "The public URL has at most 500 characters.")
    .refine(
      (text) => text === "" || isPublicUrl(text),
      "The public URL starts with https:// and holds no password, query or fragment.",
    )
    .transform((text) => text && new URL(text).href.replace(/\/+$/, "")),
});
export type ListenerSettings = z.infer<typeof listenerSettingsSchema>;

const deliveryRecordSchema = z.object({
  serial: z.int(),
  at: instantSchema,
  /** Null for a path that is no connection's. */
  connection: z.string().nullable(),
  outcome: z.enum([
    "accepted",
    "repeated",
    "unverified",
    "unreadable",
    "too_large",
    "too_slow",
    "misdirected",
    "failed",
  ]),
  message: z.string(),
});
export type DeliveryRecord = z.infer<typeof deliveryRecordSchema>;

export const webhookStateSchema = z.object({
  settings: listenerSettingsSchema,
  listening: z.boolean(),
  /** Why it is on, and yet not listening. */
  problem: problemSchema.nullable(),
  connections: z.array(
    z.object({
      name: z.string(),
      /** What to give the provider. */
      url: z.string(),
      missingSetting: z.string().nullable(),
      feed: z.object({ readAt: instantSchema.nullable(), problem: problemSchema.nullable() }).nullable(),
    }),
  ),
  /** Newest first, since the workspace was opened. */
  deliveries: z.array(deliveryRecordSchema),
});
export type WebhookState = z.infer<typeof webhookStateSchema>;
