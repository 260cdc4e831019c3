import { isLosslessNumber, type LosslessNumber, parse } from "lossless-json";
import { z } from "zod";
import { Decimal } from "../../../shared/money.ts";

const LARGEST_NUMBER = "1e15";

/** A provider's "no", which each protocol puts in its own envelope. */
export class Refusal extends Error {
  readonly code: number | string;
  readonly details: Record<string, unknown>;

  constructor(code: number | string, message: string, details: Record<string, unknown> = {}) {
    super(message);
    this.code = code;
    this.details = details;
  }
}

const decimalText = z
  .string()
  .regex(/^\d{1,30}(\.\d{1,30})?(e[+-]?\d{1,2})?$/i, "must be a number, zero or more")
  .transform((text) => new Decimal(text))
  .refine((value) => value.lt(LARGEST_NUMBER), "is too large");

/** A JSON number, zero or more, with every digit kept. */
export const jsonNumber = z
  .custom<LosslessNumber>(isLosslessNumber, "must be a JSON number")
  .transform((number) => number.value)
  .pipe(decimalText);

/** The same, or that number in quotes. */
export const numeric = z.union([jsonNumber, decimalText]);

/** Refuses, under the protocol's code for bad input, a body that does not fit. */
export function readBody<Shape>(body: Buffer, schema: z.ZodType<Shape>, code: number | string): Shape {
  let json: unknown;
  try {
    json = parse(body.toString() || "{}");
  } catch {
    throw new Refusal(code, "The request is not JSON");
  }
  const { data, error } = schema.safeParse(json);
  if (!error) return data;
  throw new Refusal(code, `Invalid parameter: ${error.issues[0]?.path.join(".") || "body"}`);
}
