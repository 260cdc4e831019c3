import { z } from "zod";
import type { ConnectionField } from "../../../shared/connections.ts";
import { optionalSetting, rsaKeySetting, secretSetting, urlSetting } from "../setting-fields.ts";
import { isLoopback } from "../wire.ts";

export const LIVE_HOST = "app-api.coinify.com";
export const SANDBOX_HOST = "app-api.sandbox.coinify.com";

export const settingsSchema = z.strictObject({
  partnerId: z.union([z.int().transform(String), secretSetting("partner id")], "Enter the partner id."),
  baseUrl: urlSetting("base URL"),
  privateKeyPem: optionalSetting(rsaKeySetting()),
  sharedSecret: optionalSetting(secretSetting("shared secret")),
  returnUrl: optionalSetting(urlSetting("return URL")),
});
export type Settings = z.infer<typeof settingsSchema>;

/** Where approvals and payments may be faked. */
export function isSandbox({ baseUrl }: Settings): boolean {
  const url = new URL(baseUrl);
  return url.hostname === SANDBOX_HOST || isLoopback(url);
}

export const FIELDS: ConnectionField[] = [
  {
    path: "partnerId",
    label: "Partner id",
    kind: "text",
    help: "Coinify gives it to you with your contract.",
  },
  {
    path: "baseUrl",
    label: "Base URL",
    kind: "url",
    placeholder: `https://${LIVE_HOST}`,
    help: `https://${LIVE_HOST}, or https://${SANDBOX_HOST} for tests.`,
  },
  {
    path: "privateKeyPem",
    label: "Signing key",
    kind: "private_key",
    optional: true,
    help: "Signs customers up, once Coinify has its public half. Without it, existing traders can still be linked.",
  },
  {
    path: "sharedSecret",
    label: "Shared secret",
    kind: "secret",
    optional: true,
    help: "If you have agreed one with Coinify. Deposit addresses and webhooks must then carry its signature.",
  },
  {
    path: "returnUrl",
    label: "Return URL",
    // Not a `url`: those are the hosts that get the keys.
    kind: "text",
    optional: true,
    placeholder: "https://desk.example/thanks",
    help: "Your own page, to which a customer comes back after paying by card or identifying themselves.",
  },
];
