import { z } from "zod";
import { FIELD_READINGS } from "./reply-fields.ts";

/** What Bureau reads at one place in a reply. Without a `required` value, the whole reply is refused. */
export type Expectation = { required: boolean } & (
  | { type: "any" | "text" | "number" | "flag" | "time" }
  | { type: "object"; fields: Record<string, Expectation> }
  | { type: "list"; item: Expectation; takesOne: boolean }
  | { type: "either"; options: Expectation[] }
);

/** An endpoint as plain data, to be compared with the provider's own description of it. */
export interface Declaration {
  method: string;
  path: string;
  query: readonly string[];
  headers: readonly string[];
  /** A nested field has dots, whether in an object or in a list of them. */
  body: readonly string[];
  /** Null where the reply is not read as JSON. */
  reply: Expectation | null;
}

const ANYTHING: Expectation = { type: "any", required: false };

function isVague(expectation: Expectation): boolean {
  return expectation.type === "any" || (expectation.type === "list" && isVague(expectation.item));
}

function ofPipe(pipe: z.ZodPipe, inner: (schema: z.core.$ZodType) => Expectation): Expectation {
  const [before, after] = [inner(pipe.in), inner(pipe.out)];
  // What is reshaped before it is read as a list may come as a lone item.
  if (after.type === "list" && pipe.in instanceof z.ZodTransform) return { ...after, takesOne: true };
  return isVague(before) && after.type !== "any" ? after : before;
}

function shapeOf(schema: z.core.$ZodType, inner: (schema: z.core.$ZodType) => Expectation): Expectation {
  const required = false;
  const reading = FIELD_READINGS.get(schema);
  if (typeof reading === "string") return { type: reading, required };
  if (reading && "part" in reading) return inner(reading.part);
  if (reading) return { type: "list", item: inner(reading.item), takesOne: true, required };
  if (schema instanceof z.ZodObject) {
    const fields = Object.entries(schema.shape).map(([name, field]) => [name, inner(field)]);
    return { type: "object", fields: Object.fromEntries(fields), required };
  }
  if (schema instanceof z.ZodArray)
    return { type: "list", item: inner(schema.element), takesOne: false, required };
  if (schema instanceof z.ZodTuple && schema.def.items[0]) {
    return { type: "list", item: inner(schema.def.items[0]), takesOne: false, required };
  }
  if (schema instanceof z.ZodUnion) return { type: "either", options: schema.options.map(inner), required };
  if (schema instanceof z.ZodPipe) return ofPipe(schema, inner);
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodLazy;
  if (isWrapper) return inner(schema.unwrap());
  return schema instanceof z.ZodString ? { type: "text", required } : ANYTHING;
}

/** A schema that holds itself is followed once. */
export function expectationOf(schema: z.core.$ZodType, above: readonly z.core.$ZodType[] = []): Expectation {
  if (above.includes(schema)) return ANYTHING;
  const shape = shapeOf(schema, (inner) => expectationOf(inner, [...above, schema]));
  return {
    ...shape,
    required: !(schema instanceof z.ZodTransform) && !z.safeParse(schema, undefined).success,
  };
}
