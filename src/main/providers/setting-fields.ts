import { createPrivateKey } from "node:crypto";
import { z } from "zod";
import { safeLink } from "./provider-text.ts";

// The pieces of a connection's settings. Each takes its own output again, since that is what is stored.

export function secretSetting(label: string): z.ZodType<string> {
  const missing = `Enter the ${label}.`;
  return z.string(missing).trim().min(1, missing).max(1024, `The ${label} has at most 1,024 characters.`);
}

/** A value that travels in a header. */
export function keySetting(label: string): z.ZodType<string> {
  const message = `The ${label} holds a line break or another character that no key has. Paste it again.`;
  return secretSetting(label).refine((key) => /^[ -~]*$/.test(key), message);
}

const PEM = /(-----BEGIN [A-Z ]{1,40}-----)([^-]+)(-----END [A-Z ]{1,40}-----)/;

/** The key as PEM, or why it cannot be used. A paste may have lost its line breaks, or spell them as \n. */
function readRsaKey(text: string): { pem: string } | { fault: string } {
  if (text.includes("ENCRYPTED"))
    return { fault: "This key is locked by a passphrase. Export it without one." };
  if (text.includes("PUBLIC KEY")) return { fault: "This is the public half. Paste the private key." };
  const [, begin, body = "", end] = PEM.exec(text.replace(/\\[rn]/g, "\n")) ?? [];
  try {
    const key = createPrivateKey([begin, ...body.trim().split(/\s+/), end].join("\n"));
    const isFit = key.asymmetricKeyType === "rsa" && (key.asymmetricKeyDetails?.modulusLength ?? 0) >= 2048;
    if (!isFit) return { fault: "The key must be an RSA key of at least 2,048 bits." };
    return { pem: String(key.export({ type: "pkcs8", format: "pem" })) };
  } catch {
    return { fault: "This is not a private key in PEM. Paste it whole, with its BEGIN and END lines." };
  }
}

export function rsaKeySetting(): z.ZodType<string> {
  return z
    .string("Paste the private key.")
    .max(16_384, "A private key has at most 16,384 characters.")
    .transform((text, context) => {
      const key = readRsaKey(text);
      if ("pem" in key) return key.pem;
      context.addIssue({ code: "custom", message: key.fault });
      return z.NEVER;
    });
}

export function urlSetting(label: string): z.ZodType<string> {
  const message = `The ${label} must start with https:// and hold no password. Plain HTTP is for loopback only.`;
  return z
    .string(`Enter the ${label}.`)
    .trim()
    .refine((url) => safeLink(url) !== null, message);
}

/** A form sends "" for a field left empty, and a script may write a figure as a number. */
export function optionalSetting<Value>(
  schema: z.ZodType<Value>,
): z.ZodOptional<z.ZodType<Value | undefined>> {
  const asText = (value: unknown): unknown => {
    if (typeof value === "number") return String(value);
    return value === null || (typeof value === "string" && value.trim() === "") ? undefined : value;
  };
  return z.preprocess(asText, schema.optional()).optional();
}
