import { z } from "zod";
import { type Declaration, expectationOf } from "../declarations.ts";
import { textField } from "../reply-fields.ts";
import type { Priority, WireRequest } from "../wire.ts";

/** All that Bureau sends to one endpoint and expects back. The caller's types and `operations` follow from it. */
export interface Endpoint {
  method: WireRequest["method"];
  /** As the page writes it: `/v2/users/{User-ID}`. */
  path: string;
  /** It changes something, so a lost reply leaves its outcome unknown. */
  acts?: true;
  /** Orders do not depend on it, so its failures are no outage of the connection. */
  aside?: true;
  /** Whether it takes the header `bp-user-id`. */
  user?: "required" | "optional";
  query?: readonly string[];
  headers?: readonly string[];
  /** A nested field has dots, whether in an object or in a list of them: `aml.question_id`. */
  body?: readonly string[];
  /** The body goes as a form, so that a field can be an `Upload`. */
  multipart?: true;
  /** Of the whole JSON reply. "bytes" is a download, and "none" a success with nothing in it. */
  reply: z.ZodType | "bytes" | "none";
  /** What the vendor's pages do not show open. */
  assumed?: "reply" | "body" | "both";
  timeoutMs?: number;
  maxReplyBytes?: number;
}

/** One file's endpoints: `{ … } as const satisfies Area`. */
export type Area = Readonly<Record<string, Endpoint>>;

export interface Upload {
  fileName: string;
  mediaType: string;
  bytes: Uint8Array;
}

/** A list repeats its parameter. Null and undefined are left out. */
type QueryValue = string | number | boolean | readonly string[] | null | undefined;

type InBraces<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | InBraces<Rest> : never;
type Outermost<Field> = Field extends `${infer Name}.${string}` ? Name : Field;
type Declared<E, Part extends string, Value> =
  E extends Record<Part, readonly (infer Name extends string)[]>
    ? { [Key in Part]?: { [Field in Part extends "body" ? Outermost<Name> : Name]?: Value } }
    : unknown;

type PathPart<Path> = string extends Path
  ? { path: Record<string, string> }
  : [InBraces<Path>] extends [never]
    ? unknown
    : { path: Record<InBraces<Path>, string> };

/** Only what the endpoint declares can be sent. */
export type RequestTo<E extends Endpoint> = { priority?: Priority } & PathPart<E["path"]> &
  (E extends { user: "required" }
    ? { userId: string }
    : E extends { user: "optional" }
      ? { userId?: string | null }
      : unknown) &
  Declared<E, "query", QueryValue> &
  Declared<E, "headers", string> &
  Declared<E, "body", unknown>;

/** A request to any endpoint, with the types let go. */
export interface AnyRequest {
  priority?: Priority;
  path?: Record<string, string>;
  userId?: string | null;
  query?: Record<string, QueryValue>;
  headers?: Record<string, string | undefined>;
  body?: Record<string, unknown>;
}

export type ReplyOf<E extends Endpoint> = E["reply"] extends z.ZodType
  ? z.output<E["reply"]>
  : E["reply"] extends "bytes"
    ? Uint8Array
    : null;

/** An id, as text. Unlike other fields of a reply, it must be there. */
export const idField = textField.pipe(z.string("is missing"));

type Enveloped<Data extends z.ZodType> = z.ZodObject<{ data: Data }>;

/** `{"data": {…}}` */
export function one<Shape extends z.ZodRawShape>(shape: Shape): Enveloped<z.ZodObject<Shape>> {
  return z.object({ data: z.object(shape) });
}

/** `{"data": [{…}]}` */
export function many<Shape extends z.ZodRawShape>(shape: Shape): Enveloped<z.ZodArray<z.ZodObject<Shape>>> {
  return z.object({ data: z.array(z.object(shape)) });
}

export function operationsOf(areas: readonly Area[]): Pick<Endpoint, "method" | "path">[] {
  return areas.flatMap((area) => Object.values(area)).map(({ method, path }) => ({ method, path }));
}

export function declarationsOf(areas: readonly Area[]): Declaration[] {
  return areas
    .flatMap((area) => Object.values(area))
    .map(({ method, path, user, query = [], headers = [], body = [], reply }) => ({
      method,
      path,
      query,
      headers: user ? ["bp-user-id", ...headers] : headers,
      body,
      reply: typeof reply === "string" ? null : expectationOf(reply),
    }));
}
