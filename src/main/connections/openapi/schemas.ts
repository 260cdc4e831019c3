import { LIMITS } from "../../../shared/limits.ts";
import { isJsonObject, type JsonObject } from "../../providers/json.ts";
import { listAt, objectAt, unusableFile } from "./document.ts";

/** One level of a schema, with its references followed and its parts and alternatives put together. */
export interface Flattened {
  /** Empty where the file does not say. */
  types: Set<string>;
  /** Each with every schema that speaks of it. */
  properties: Map<string, unknown[]>;
  /** Those that every alternative needs. */
  required: Set<string>;
  items: unknown[];
  /** It is an object whose fields the file leaves open. */
  isOpen: boolean;
  isReadOnly: boolean;
}

export interface Schemas {
  /** What a `$ref` leads to, or the value itself. */
  follow(value: unknown): JsonObject;
  /** The schemas are alternatives. */
  flatten(schemas: readonly unknown[]): Flattened;
  /** References to other files, or to nothing. What lies behind them is not compared. */
  unfollowed: Set<string>;
}

function pointedAt(document: JsonObject, reference: string): unknown {
  if (!reference.startsWith("#/")) return undefined;
  const unescaped = (step: string) =>
    step
      .replace(/%[2-7][\da-f]/gi, decodeURIComponent)
      .replaceAll("~1", "/")
      .replaceAll("~0", "~");
  let place: unknown = document;
  for (const step of reference.slice(2).split("/").map(unescaped)) {
    place = Array.isArray(place) ? place[Number(step)] : objectAt(place)[step];
  }
  return place;
}

/** Only what Bureau's own declarations lead to is looked at, so a schema that holds itself does no harm. */
export function openSchemas(document: JsonObject): Schemas {
  const unfollowed = new Set<string>();
  let steps = 0;

  function step(depth: number): void {
    if (++steps <= LIMITS.openApiSteps && depth <= LIMITS.openApiDepth) return;
    throw unusableFile("The file's references go too deep, or round in a circle, to be followed.");
  }

  function target(reference: string): unknown {
    const found = pointedAt(document, reference);
    if (!isJsonObject(found)) unfollowed.add(reference);
    return found;
  }

  function follow(value: unknown, depth = 0): JsonObject {
    step(depth);
    const { $ref } = objectAt(value);
    return typeof $ref === "string" ? follow(target($ref), depth + 1) : objectAt(value);
  }

  /** Adds a schema to `flat`, and gives the fields that it requires. */
  function merge(flat: Flattened, value: unknown, above: readonly unknown[]): string[] {
    step(above.length);
    if (!isJsonObject(value)) flat.isOpen = true;
    if (!isJsonObject(value) || above.includes(value)) return [];
    const inner = (part: unknown) => merge(flat, part, [...above, value]);
    for (const type of [value.type ?? []].flat()) if (type !== "null") flat.types.add(String(type));
    for (const [name, schema] of Object.entries(objectAt(value.properties))) {
      flat.properties.set(name, [...(flat.properties.get(name) ?? []), schema]);
      flat.types.add("object");
    }
    if (value.items) {
      flat.items.push(value.items);
      flat.types.add("array");
    }
    flat.isReadOnly ||= value.readOnly === true;
    const parts = [...(typeof value.$ref === "string" ? [target(value.$ref)] : []), ...listAt(value.allOf)];
    const alternatives = [...listAt(value.oneOf), ...listAt(value.anyOf)];
    return [
      ...listAt(value.required).map(String),
      ...parts.flatMap(inner),
      ...inAll(alternatives.map(inner)),
    ];
  }

  function flatten(schemas: readonly unknown[]): Flattened {
    const flat: Flattened = {
      types: new Set(),
      properties: new Map(),
      required: new Set(),
      items: [],
      isOpen: false,
      isReadOnly: false,
    };
    const required = new Set(inAll(schemas.map((schema) => merge(flat, schema, []))));
    return { ...flat, required, isOpen: flat.isOpen || flat.properties.size === 0 };
  }

  return { follow, flatten, unfollowed };
}

function inAll([first = [], ...others]: string[][]): string[] {
  return first.filter((name) => others.every((names) => names.includes(name)));
}
