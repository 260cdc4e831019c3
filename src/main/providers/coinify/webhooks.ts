import { createHmac, timingSafeEqual } from "node:crypto";
import { readJsonObject } from "../json.ts";
import { partField, textField } from "../reply-fields.ts";
import type { Delivery, Signal, Verdict, Webhooks } from "../signals.ts";
import type { Settings } from "./settings.ts";

const eventField = partField({
  id: textField,
  event: textField,
  context: partField({ id: textField, traderId: textField }),
});

function isSigned({ headers, body }: Delivery, sharedSecret: string): boolean {
  const stated = headers["x-coinify-webhook-signature"] ?? "";
  const expected = createHmac("sha256", sharedSecret).update(body).digest();
  return /^[0-9a-f]{64}$/i.test(stated) && timingSafeEqual(Buffer.from(stated, "hex"), expected);
}

function signalsOf(type: string, id: string | null, traderId: string | null): Signal[] {
  if (type.startsWith("trade.")) return [{ about: "order", providerOrderId: id, accountRemoteId: traderId }];
  const isAboutAccount = traderId !== null && type.startsWith("identification-attempt.");
  return isAboutAccount ? [{ about: "account", accountRemoteId: traderId }] : [];
}

function judge(delivery: Delivery, sharedSecret: string | undefined): Verdict {
  if (!sharedSecret)
    return { outcome: "unverified", reason: "The connection has no shared secret to check it by." };
  if (!isSigned(delivery, sharedSecret)) {
    return { outcome: "unverified", reason: "It is not signed with the connection's shared secret." };
  }
  const { id, event: type, context } = eventField.parse(readJsonObject(delivery.body.toString()));
  if (id === null || type === null)
    return { outcome: "unreadable", reason: "It is signed, but names no event." };
  return {
    outcome: "genuine",
    event: { id, type, at: null, signals: signalsOf(type, context.id, context.traderId) },
  };
}

export function coinifyWebhooks({ sharedSecret }: Pick<Settings, "sharedSecret">): Webhooks {
  return {
    missingSetting: sharedSecret ? null : "Shared secret",
    verify: async (delivery) => judge(delivery, sharedSecret),
  };
}
