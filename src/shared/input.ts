import type { z } from "zod";
import { BureauError } from "./errors.ts";

/** Parses what a person or a script gave. The error names the first bad field, and never quotes its value. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = issue?.path.join(".") ?? "";
  const message = issue?.message ?? "The input is not valid.";
  // A sentence of ours stands alone. One of zod's needs to be told which field it is about.
  const sentence = message.endsWith(".") ? message : `${field ? `"${field}": ` : ""}${message}.`;
  throw new BureauError("invalid_input", sentence, field ? { field } : {});
}
