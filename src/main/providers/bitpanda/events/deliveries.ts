import { hash } from "node:crypto";
import type { Clock } from "../../../../shared/time.ts";
import { type JsonObject, readJsonObject } from "../../json.ts";
import { readPublicKeys, signatureFault } from "../../message-signatures.ts";
import type { ProviderEvent, Webhooks } from "../../signals.ts";
import { type Settings, WEBHOOK_KEY_LABEL } from "../settings.ts";
import { fieldsOf } from "./payload.ts";

/** What Whitelabel and Crypto Pay have in common: a signed body that holds `params`, and no id of its own. */
export function signedWebhooks(
  { webhookPublicKey }: Pick<Settings, "webhookPublicKey">,
  clock: Clock,
  toEvent: (id: string, params: JsonObject) => Promise<ProviderEvent>,
): Webhooks {
  const keys = readPublicKeys(webhookPublicKey ?? "");
  return {
    missingSetting: keys.length > 0 ? null : WEBHOOK_KEY_LABEL,
    async verify(delivery) {
      if (keys.length === 0)
        return { outcome: "unverified", reason: "The connection has no webhook key to check it by." };
      const reason = await signatureFault({ method: "POST", ...delivery }, keys, clock.nowMs());
      if (reason) return { outcome: "unverified", reason };
      const json = readJsonObject(delivery.body.toString());
      if (!json) return { outcome: "unreadable", reason: "It is signed, but its body is no JSON object." };
      return { outcome: "genuine", event: await toEvent(hash("sha256", delivery.body), fieldsOf(json)) };
    },
  };
}
