import type { JsonObject } from "../../providers/json.ts";
import { listAt, objectAt } from "./document.ts";
import type { Schemas } from "./schemas.ts";

interface Parameter {
  name: string;
  place: string;
  required: boolean;
}

/** An endpoint as the file describes it. */
export interface Described {
  parameters: Parameter[];
  /** The schema of each media type. Null where it takes no body. */
  bodies: unknown[] | null;
  /** Of each success that is JSON. */
  replies: unknown[];
}

/** The names in braces are each writer's own. */
function pattern(path: string): string {
  return path.replace(/\{[^{}]*\}/g, "{}").replace(/\/$/, "");
}

/** A file may leave the version out of its paths, and put it in its server's address. */
function versionOf({ servers }: JsonObject): string {
  return /(\/v\d+)\/?$/.exec(String(objectAt(listAt(servers)[0]).url))?.[1] ?? "";
}

export function openOperations(
  document: JsonObject,
  { follow }: Schemas,
): (method: string, path: string) => Described | null {
  const paths = Map.groupBy(Object.entries(objectAt(document.paths)), ([path]) =>
    pattern(/^\/v\d+\//.test(path) ? path : versionOf(document) + path),
  );

  function schemasOf(holder: unknown, mediaTypes: RegExp): unknown[] {
    const content = Object.entries(objectAt(follow(holder).content));
    return content.filter(([type]) => mediaTypes.test(type)).map(([, media]) => objectAt(media).schema);
  }

  return (method, path) => {
    const verb = method.toLowerCase();
    const item = paths
      .get(pattern(path))
      ?.map(([, each]) => follow(each))
      .find((each) => each[verb]);
    if (!item) return null;
    const operation = follow(item[verb]);
    // An operation's own parameter replaces that of its path.
    const parameters = new Map(
      [...listAt(item.parameters), ...listAt(operation.parameters)].map((each) => {
        const { name, in: place, required } = follow(each);
        return [
          `${place} ${name}`,
          { name: String(name), place: String(place), required: required === true },
        ];
      }),
    );
    const successes = Object.entries(objectAt(operation.responses)).filter(([status]) =>
      status.startsWith("2"),
    );
    return {
      parameters: [...parameters.values()],
      bodies: operation.requestBody ? schemasOf(operation.requestBody, /./) : null,
      replies: successes.flatMap(([, response]) => schemasOf(response, /json|\*\/\*/i)),
    };
  };
}
