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
