import { z } from "zod";
import type { ConnectionField } from "../../../shared/connections.ts";
import { SECOND_MS } from "../../../shared/time.ts";
import { publicKeysSetting } from "../message-signatures.ts";
import { optionalSetting, secretSetting, urlSetting } from "../setting-fields.ts";
import type { BudgetRule } from "../wire.ts";

export const OWN_HOSTS = ["bitpanda.com", ".bitpanda.com"];
export const WEBHOOK_KEY_LABEL = "Webhook key";

export const settingsSchema = z.strictObject({
  clientId: secretSetting("client ID"),
  clientSecret: secretSetting("client secret"),
  baseUrl: urlSetting("base URL"),
  webhookPublicKey: optionalSetting(publicKeysSetting("webhook key")),
});
export type Settings = z.infer<typeof settingsSchema>;

export const FIELDS: ConnectionField[] = [
  { path: "clientId", label: "Client ID", kind: "text" },
  {
    path: "clientSecret",
    label: "Client secret",
    kind: "secret",
    help: "Bitpanda sends it with the client ID, encrypted to your PGP key.",
  },
  {
    path: "baseUrl",
    label: "Base URL",
    kind: "url",
    placeholder: "https://test.whitelabel.bitpanda.com",
    help: "The live address comes with your contract.",
  },
  {
    path: "webhookPublicKey",
    label: WEBHOOK_KEY_LABEL,
    kind: "text",
    optional: true,
    help: "Only for webhooks: the public key that Bitpanda signs them with, as PEM, a JSON Web Key or a set of those.",
  },
];

/** The vendor's example allows 50 a second. A lower limit is learnt from the headers of each reply. */
export function budgetOf({ clientId, baseUrl }: Settings): BudgetRule {
  return {
    key: `bitpanda ${baseUrl} ${clientId}`,
    limit: 45,
    reserve: 10,
    windowMs: SECOND_MS,
    placeWeight: 1,
  };
}
