import { z } from "zod";
import { LIMITS } from "./limits.ts";
import { listenerSettingsSchema } from "./webhooks.ts";

export const percentSchema = z
  .string()
  .trim()
  .transform((text) => text.replace(/\s*%$/, "").replace(",", "."))
  .pipe(z.string().regex(/^(100|\d{1,2}(\.\d{1,6})?)$/, "Write a percentage from 0 to 100, such as 0.5."));

const KEEP_BETWEEN = `Keep from 1 to ${LIMITS.backupsKept} backups.`;
const LOCK_BETWEEN = `Choose from 1 to ${LIMITS.idleLockMinutes} minutes.`;

export const settingsSchema = z.object({
  /** How much worse than its quote an order may come back before the operator is warned. */
  tolerancePercent: percentSchema,
  /** A person who holds more than this of a company is its beneficial owner. */
  beneficialPercent: percentSchema,
  notifications: z.boolean(),
  backupsKept: z.int(KEEP_BETWEEN).min(1, KEEP_BETWEEN).max(LIMITS.backupsKept, KEEP_BETWEEN),
  /** Only a workspace with staff accounts locks. */
  idleLockMinutes: z.int(LOCK_BETWEEN).min(1, LOCK_BETWEEN).max(LIMITS.idleLockMinutes, LOCK_BETWEEN),
  webhooks: listenerSettingsSchema,
});
export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = {
  tolerancePercent: "0.5",
  beneficialPercent: "25",
  notifications: true,
  backupsKept: 7,
  idleLockMinutes: 15,
  webhooks: { enabled: false, port: 8472, publicUrl: "" },
};
