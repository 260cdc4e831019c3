import { createHmac } from "node:crypto";
import type { TrusteeSpec } from "./spec.ts";

/** `fields` are as JSON.parse gives them, since the protocol signs numbers as JavaScript prints them. */
export function sign(fields: object, timestamp: string, { secret, signing }: TrusteeSpec): string {
  const signed = Object.entries(fields)
    .filter(([, value]) => value && typeof value !== "object")
    .sort(([one], [other]) => (one < other ? -1 : 1));
  const hmac = createHmac("sha512", secret);
  for (const [key, value] of [...signed, ["timestamp", timestamp] as const]) {
    if (signing === "current") hmac.update(key.toLowerCase());
    hmac.update(String(value).toLowerCase());
  }
  return hmac.digest("hex");
}
