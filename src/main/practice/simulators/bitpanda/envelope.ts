import { hash } from "node:crypto";
import { parse, stringify } from "lossless-json";
import type { z } from "zod";
import type { Call } from "../simulator.ts";

const USUAL_PAGE_SIZE = 25;
const LARGEST_PAGE_SIZE = 100;

/** A "no" with its HTTP status. Thrown by a route, it leaves as `{"errors": [{code, title}]}`. */
export class Rejection extends Error {
  readonly status: number;
  readonly errors: { code: string; title: string }[];

  constructor(status: number, code: string, ...titles: string[]) {
    super(titles.join(" "));
    this.status = status;
    this.errors = titles.map((title) => ({ code, title }));
  }
}

export function notFound(what: string): Rejection {
  return new Rejection(404, "not_found", `${what} not found.`);
}

export function invalid(field: string, complaint: string): Rejection {
  return new Rejection(422, "validation_error", `The ${field} field ${complaint}.`);
}

export function json(body: unknown, status = 200): Response {
  return new Response(stringify(body), { status, headers: { "content-type": "application/json" } });
}

/** Rejects what does not fit, naming each field. */
export function validated<Shape>(value: unknown, schema: z.ZodType<Shape>): Shape {
  const { data, error } = schema.safeParse(value, {
    error: ({ input }) => (input === undefined ? "is required" : "is invalid"),
  });
  if (!error) return data;
  const titles = error.issues.map(({ path, message }) => `The ${path.join(".") || "body"} field ${message}.`);
  throw new Rejection(422, "validation_error", ...titles);
}

/** Numbers arrive with every digit, so read them with `jsonNumber` or `numeric`. */
export function bodyOf<Shape>({ body }: Call, schema: z.ZodType<Shape>): Shape {
  let value: unknown;
  try {
    value = parse(body.toString() || "{}");
  } catch {
    throw new Rejection(400, "bad_request", "The request is not JSON.");
  }
  return validated(value, schema);
}

function countIn({ query }: Call, name: string, usual: number, most = Infinity): number {
  const count = Number(query[name] ?? usual);
  if (!Number.isInteger(count) || count < 1 || count > most) throw invalid(name, "is out of range");
  return count;
}

export function numberedPage<Item>(
  call: Call,
  items: readonly Item[],
): { data: Item[]; meta: object; links: object } {
  const page = countIn(call, "page", 1);
  const size = countIn(call, "page_size", USUAL_PAGE_SIZE, LARGEST_PAGE_SIZE);
  const link = (to: number) => `?page=${to}&page_size=${size}`;
  return {
    data: items.slice((page - 1) * size, page * size),
    meta: { total_count: items.length, page, page_size: size },
    links: { self: link(page), next: page * size < items.length ? link(page + 1) : null },
  };
}

/** The cursor is the id of the last item seen. */
export function cursorPage<Item extends { id: string }>(
  call: Call,
  items: readonly Item[],
  names = { cursor: "cursor", size: "page_size" },
): { data: Item[]; meta: object } {
  const cursor = call.query[names.cursor];
  const size = countIn(call, names.size, USUAL_PAGE_SIZE, LARGEST_PAGE_SIZE);
  const start = items.findIndex(({ id }) => id === cursor) + 1;
  if (cursor !== undefined && start === 0) throw invalid(names.cursor, "is invalid");
  const data = items.slice(start, start + size);
  return {
    data,
    meta: { page_size: size, next_cursor: start + size < items.length ? data.at(-1)?.id : null },
  };
}

/** A UUID that follows from the seed. */
export function uuidFrom(seed: string): string {
  const hex = hash("sha256", seed);
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
}

/** As Bitpanda writes a time: `2024-10-18T23:35:24+00:00`. */
export function timeOf(atMs: number): string {
  return new Date(atMs).toISOString().replace(/\.\d+Z$/, "+00:00");
}
