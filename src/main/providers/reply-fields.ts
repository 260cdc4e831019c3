import { isLosslessNumber } from "lossless-json";
import { z } from "zod";
import { type Amount, Decimal, toAmount } from "../../shared/money.ts";
import { SECOND_MS } from "../../shared/time.ts";
import { isJsonObject } from "./json.ts";

// The pieces of a reply's schema. None of them fails: what is absent, blank or unreadable is null, and the
// client decides which values it cannot act without.

/** The short exponent is checked first, since writing out 1e999999 would take a megabyte. */
const NUMERAL = /^(?:\d{1,60}(?:\.\d{0,80})?|\.\d{1,80})(?:e[+-]?\d{1,3})?$/i;
const ISO_TIME = /^(\d{4}-\d\d-\d\d[T ][\d:.]+)(Z|[+-]\d\d:?\d\d)?$/;
const LARGEST_EXPONENT = 40;
/** As seconds this is the year 5138; as milliseconds, 1973. */
const SECONDS_OR_MS = 1e11;
const LATEST_MS = 1e14;

function readText(value: unknown): string | null {
  if (isLosslessNumber(value)) return value.value;
  return (typeof value === "string" && value.trim()) || null;
}

/** Null unless it is more than zero and of a size that money can have. */
export function readAmount(value: unknown): Amount | null {
  const text = readText(value);
  if (text === null || !NUMERAL.test(text)) return null;
  const amount = new Decimal(text);
  return amount.isZero() || Math.abs(amount.e) > LARGEST_EXPONENT ? null : toAmount(amount);
}

/** A balance or a change, which may be zero or negative. */
function readFigure(value: unknown): Amount | null {
  const [, sign = "", digits = ""] = /^([+-]?)(.*)$/.exec(readText(value) ?? "") ?? [];
  if (NUMERAL.test(digits) && new Decimal(digits).isZero()) return "0";
  const size = readAmount(digits);
  return size && (sign === "-" ? `-${size}` : size);
}

function readCount(value: unknown): number | null {
  const text = readText(value);
  return text !== null && /^\d{1,9}$/.test(text) ? Number(text) : null;
}

function readFlag(value: unknown): boolean | null {
  if (typeof value === "boolean") return value;
  const text = readText(value)?.toLowerCase();
  if (text === "1" || text === "true") return true;
  return text === "0" || text === "false" ? false : null;
}

/** A Unix time in seconds or in milliseconds, as milliseconds. */
export function readEpochMs(value: unknown): number | null {
  const time = Number(readAmount(value));
  if (time === 0 || time >= LATEST_MS) return null;
  return Math.round(time < SECONDS_OR_MS ? time * SECOND_MS : time);
}

type Reading = "text" | "number" | "flag" | "time" | { part: z.ZodType } | { item: z.ZodType };

/** What each of these fields reads, which a schema that takes anything cannot tell by itself. */
export const FIELD_READINGS = new WeakMap<z.core.$ZodType, Reading>();

function tolerant<Value>(reading: Reading, read: (value: unknown) => Value): z.ZodType<Value> {
  const schema = z.unknown().optional().transform(read);
  FIELD_READINGS.set(schema, reading);
  return schema;
}

export const textField = tolerant("text", readText);
/** One of a provider's constants, in capitals. */
export const wordField = tolerant("text", (value) => readText(value)?.toUpperCase() ?? null);
export const amountField = tolerant("number", readAmount);
export const figureField = tolerant("number", readFigure);
export const countField = tolerant("number", readCount);
export const flagField = tolerant("flag", readFlag);
export const epochMsField = tolerant("number", readEpochMs);
/** An ISO 8601 time, as milliseconds. Without a zone it is UTC, not this computer's time. */
export const timeField = tolerant("time", (value) => {
  const [, local, zone = "Z"] = ISO_TIME.exec(readText(value) ?? "") ?? [];
  return (local && Date.parse(local.replace(" ", "T") + zone)) || null;
});

/** An object of tolerant fields. Where it is missing, or PHP wrote it as `[]`, all its fields are blank. */
export function partField<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.infer<z.ZodObject<Shape>>> {
  const schema = z.object(shape);
  return tolerant({ part: schema }, (value) => schema.parse(isJsonObject(value) ? value : {}));
}

/** A lone value counts as a list of one. */
export function listField<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return tolerant({ item }, (value) => [value ?? []].flat().map((entry) => item.parse(entry)));
}
