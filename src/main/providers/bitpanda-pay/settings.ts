import { z } from "zod";
import type { ConnectionField } from "../../../shared/connections.ts";
import { FIELDS as SIGN_IN_FIELDS, settingsSchema as signInSchema } from "../bitpanda/settings.ts";
import { safeLink } from "../provider-text.ts";
import { optionalSetting } from "../setting-fields.ts";

const NOT_HTTPS = "The return URL must start with https:// and hold no password.";

export const settingsSchema = signInSchema.extend({
  returnUrl: optionalSetting(
    z
      .string(NOT_HTTPS)
      .trim()
      .refine((url) => url.startsWith("https://") && safeLink(url) !== null, NOT_HTTPS),
  ),
});
export type Settings = z.infer<typeof settingsSchema>;

export const FIELDS: ConnectionField[] = [
  ...SIGN_IN_FIELDS,
  {
    path: "returnUrl",
    label: "Return URL",
    // Bureau never calls it, so it needs none of the consent that a host which gets the keys does.
    kind: "text",
    optional: true,
    help: "The https page of yours that a payer is sent back to. Payments can be followed without it, but not created.",
  },
];
