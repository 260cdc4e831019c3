import { z } from "zod";
import type { ConnectionField } from "../../../shared/connections.ts";
import { Decimal, toAmount } from "../../../shared/money.ts";
import { percentSchema } from "../../../shared/settings.ts";
import { keySetting, optionalSetting, secretSetting, urlSetting } from "../setting-fields.ts";

const DEFAULT_BASE_URL = "https://ff.io";

function percentUpTo(most: string, message: string): z.ZodType<string> {
  return percentSchema.transform(toAmount).refine((percent) => new Decimal(percent).lte(most), message);
}

export const settingsSchema = z
  .strictObject({
    apiKey: keySetting("API key"),
    apiSecret: secretSetting("API secret"),
    baseUrl: optionalSetting(urlSetting("base URL")).transform((url) => url ?? DEFAULT_BASE_URL),
    refcode: optionalSetting(z.string().trim().max(64, "An affiliate code has at most 64 characters.")),
    afftax: optionalSetting(percentUpTo("10", "The desk's fee is at most 10 %. Write 0.5 for 0.5 %.")),
    affbase: optionalSetting(percentUpTo("1", "The base share is part of FixedFloat's 1 %, so at most 1.")),
  })
  .refine(({ afftax, refcode }) => afftax === undefined || refcode !== undefined, {
    path: ["refcode"],
    message: "FixedFloat ignores the desk's fee (afftax) without an affiliate code (refcode). Enter both.",
  });
export type Settings = z.infer<typeof settingsSchema>;

export const FIELDS: ConnectionField[] = [
  {
    path: "apiKey",
    label: "API key",
    kind: "secret",
    help: "From API management in your FixedFloat account.",
  },
  { path: "apiSecret", label: "API secret", kind: "secret" },
  { path: "baseUrl", label: "Base URL", kind: "url", optional: true, placeholder: DEFAULT_BASE_URL },
  {
    path: "refcode",
    label: "Affiliate code",
    kind: "text",
    optional: true,
    help: "FixedFloat's refcode. It must belong to the same account as the key.",
  },
  {
    path: "afftax",
    label: "Desk's fee, %",
    kind: "text",
    optional: true,
    placeholder: "0.5",
    help: "FixedFloat's afftax: 0.5 is 0.5 %. It is built into the rate, and needs the affiliate code.",
  },
  {
    path: "affbase",
    label: "Affiliate base share, %",
    kind: "text",
    optional: true,
    placeholder: "0.4",
    help: "The base percentage that FixedFloat set for your code. Never sent: it makes the fees shown more exact.",
  },
];
