import { isLosslessNumber, LosslessNumber, parse, stringify } from "lossless-json";
import type { Amount } from "../../shared/money.ts";

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isLosslessNumber(value);
}

/** Numbers keep their digits. Undefined for anything but one whole JSON value. */
export function readJson(text: string): unknown {
  try {
    return parse(text.replace(/^\uFEFF/, ""));
  } catch {
    return undefined;
  }
}

/** Null for anything but one whole JSON object. */
export function readJsonObject(text: string): JsonObject | null {
  const value = readJson(text);
  return isJsonObject(value) ? value : null;
}

/** Keys whose value is undefined are left out. */
export function writeJson(body: JsonObject): string {
  return stringify(body) ?? "{}";
}

/** An amount that `writeJson` writes as a bare number, digit for digit. */
export function jsonNumber(amount: Amount | undefined): LosslessNumber | undefined {
  return amount === undefined ? undefined : new LosslessNumber(amount);
}

/** The first whole value of a key in text that may be cut short or otherwise no longer JSON. */
export function salvageValue(text: string, key: string): string | null {
  const pattern = new RegExp(`"${key}"\\s*:\\s*(?:"([^"\\\\\\s]{1,256})"|(\\d{1,64})\\s*[,}])`);
  const [, quoted, bare] = pattern.exec(text) ?? [];
  return quoted ?? bare ?? null;
}
