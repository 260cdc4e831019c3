import type { ConnectionField } from "../../shared/connections.ts";
import { BureauError } from "../../shared/errors.ts";
import { parseInput } from "../../shared/input.ts";
import type { Provider } from "../providers/provider.ts";
import { findProvider, PROVIDERS } from "../providers/registry.ts";

/** A connection's values by the paths of its provider's fields: `{"urls.rates": "…"}`. */
export type FieldValues = Record<string, string>;

export function providerNamed(id: unknown): Provider {
  const provider = typeof id === "string" ? findProvider(id) : undefined;
  if (provider) return provider;
  const known = PROVIDERS.map((each) => each.id).join(", ");
  throw new BureauError("invalid_input", `"provider" must be one of: ${known}.`, { field: "provider" });
}

/** Blank values are left out, since a form sends one for every field that was not filled in. */
export function flatten(input: object, prefix = ""): Record<string, unknown> {
  const entries = Object.entries(input).flatMap(([key, value]): Array<[string, unknown]> => {
    if (value === null || value === undefined || value === "") return [];
    // Fields nest one level at most; whatever lies deeper is left for the schema to refuse.
    const isGroup = prefix === "" && typeof value === "object" && !Array.isArray(value);
    return isGroup ? Object.entries(flatten(value, `${key}.`)) : [[prefix + key, value]];
  });
  return Object.fromEntries(entries);
}

function nest(values: Record<string, unknown>): Record<string, unknown> {
  const groups = Map.groupBy(Object.entries(values), ([path]) => path.split(".")[0] ?? "");
  return Object.fromEntries(
    [...groups].map(([key, members]) => [
      key,
      key in values
        ? values[key]
        : Object.fromEntries(members.map(([path, value]) => [path.slice(key.length + 1), value])),
    ]),
  );
}

/** The settings that the provider's client takes. */
export function parseSettings(provider: Provider, values: Record<string, unknown>): unknown {
  const missing = provider.fields.find(({ path, optional }) => !optional && values[path] === undefined);
  if (missing) {
    throw new BureauError("invalid_input", `${missing.label} ("${missing.path}") is missing.`, {
      field: missing.path,
    });
  }
  return parseInput(provider.settings, nest(values));
}

export function isSecret(kind: ConnectionField["kind"]): boolean {
  return kind === "secret" || kind === "private_key";
}

export function valuesOfKind(
  provider: Provider,
  values: Record<string, unknown>,
  isWanted: (kind: ConnectionField["kind"]) => boolean,
): FieldValues {
  const fields = provider.fields.filter(({ path, kind }) => isWanted(kind) && values[path] !== undefined);
  return Object.fromEntries(fields.map(({ path }) => [path, String(values[path])]));
}
