import type { Mismatch } from "../../../shared/connections.ts";
import type { Declaration, Expectation } from "../../providers/declarations.ts";
import type { Described } from "./operations.ts";
import type { Flattened, Schemas } from "./schemas.ts";

type Finding = Omit<Mismatch, "method" | "path">;

/** Every request has these, and OpenAPI describes them apart from parameters. */
const USUAL_HEADERS = ["accept", "authorization", "content-type"];
const READS = {
  text: { words: "text", from: ["string", "integer", "number"] },
  number: { words: "a number", from: ["string", "integer", "number"] },
  flag: { words: "true or false", from: ["boolean", "integer", "string"] },
  time: { words: "a time in text", from: ["string"] },
  object: { words: "an object", from: ["object"] },
  list: { words: "a list", from: ["array"] },
} as const;

function notSent(noun: string, field: string): Finding {
  const message = `The file requires the ${noun} "${field}", which Bureau does not send.`;
  return { kind: "not_sent", field, matters: true, message };
}

function notTaken(noun: string, field: string): Finding {
  const message = `Bureau sends the ${noun} "${field}", which the file lacks.`;
  return { kind: "not_taken", field, matters: true, message };
}

function ofParameters({ query, headers }: Declaration, { parameters }: Described): Finding[] {
  const places = [
    { place: "query", noun: "parameter", sent: query, given: [], spell: (name: string) => name },
    {
      place: "header",
      noun: "header",
      sent: headers,
      given: USUAL_HEADERS,
      spell: (name: string) => name.toLowerCase(),
    },
  ];
  return places.flatMap(({ place, noun, sent, given, spell }) => {
    const taken = parameters.filter((each) => each.place === place);
    const isSent = (name: string) => [...sent, ...given].map(spell).includes(spell(name));
    return [
      ...taken
        .filter(({ name, required }) => required && !isSent(name))
        .map(({ name }) => notSent(noun, name)),
      ...sent
        .filter((name) => !taken.some((each) => spell(each.name) === spell(name)))
        .map((name) => notTaken(noun, name)),
    ];
  });
}

function ofBody(
  schemas: Schemas,
  described: readonly unknown[],
  sent: readonly string[],
  above = "",
): Finding[] {
  const whole = schemas.flatten(described);
  const { properties, required, isOpen } = whole.items.length > 0 ? schemas.flatten(whole.items) : whole;
  const fields = Map.groupBy(sent, (field) => field.split(".")[0] ?? "");
  const missing = [...required].filter(
    (name) => !fields.has(name) && !schemas.flatten(properties.get(name) ?? []).isReadOnly,
  );
  const unknown = [...fields].flatMap(([name, paths]) => {
    const property = properties.get(name);
    if (!property) return isOpen ? [] : notTaken("field", above + name);
    const inner = paths.filter((path) => path !== name).map((path) => path.slice(name.length + 1));
    return inner.length > 0 ? ofBody(schemas, property, inner, `${above}${name}.`) : [];
  });
  return [...missing.map((name) => notSent("field", above + name)), ...unknown];
}

interface ReplyPlace {
  schemas: Schemas;
  /** Of a request that changes something or prices an order, a missing figure matters. */
  figuresMatter: boolean;
  /** `data[].id` */
  field: string;
}

function holdsFigure(expected: Expectation): boolean {
  return (
    expected.type === "number" ||
    (expected.type === "object" && Object.values(expected.fields).some(holdsFigure))
  );
}

function lacking({ field, figuresMatter }: ReplyPlace, expected: Expectation): Finding {
  const matters = expected.required || (figuresMatter && holdsFigure(expected));
  const message = `Bureau ${matters ? "needs" : "would read"} "${field}" in the reply, which the file lacks.`;
  return { kind: "reply_lacks", field, matters, message };
}

function ofReply(place: ReplyPlace, flat: Flattened, expected: Expectation): Finding[] {
  const { schemas, field } = place;
  if (expected.type === "any") return [];
  if (expected.type === "either") {
    const outcomes = expected.options.map((option) => ofReply(place, flat, option));
    const weight = (findings: Finding[]) => findings.filter(({ matters }) => matters).length;
    return outcomes.sort((one, other) => weight(one) - weight(other))[0] ?? [];
  }
  if (expected.type === "list" && expected.takesOne && !flat.types.has("array"))
    return ofReply(place, flat, expected.item);
  const { words, from } = READS[expected.type];
  if (flat.types.size > 0 && !from.some((type) => flat.types.has(type))) {
    const what = field ? `"${field}" in the reply` : "the reply";
    const message = `Bureau reads ${what} as ${words}, but the file has it as ${[...flat.types].join(" or ")}.`;
    return [{ kind: "reply_differs", field, matters: true, message }];
  }
  if (expected.type === "list")
    return ofReply({ ...place, field: `${field}[]` }, schemas.flatten(flat.items), expected.item);
  if (expected.type !== "object") return [];
  return Object.entries(expected.fields).flatMap(([name, inner]) => {
    const within = { ...place, field: field ? `${field}.${name}` : name };
    const property = flat.properties.get(name);
    if (property) return ofReply(within, schemas.flatten(property), inner);
    return flat.isOpen ? [] : lacking(within, inner);
  });
}

function findings(schemas: Schemas, declaration: Declaration, described: Described | null): Finding[] {
  if (!described)
    return [{ kind: "absent", field: null, matters: true, message: "The file lacks this endpoint." }];
  const { method, body, reply } = declaration;
  const { bodies, replies } = described;
  const inBody = bodies
    ? ofBody(schemas, bodies, body)
    : [...new Set(body.map((field) => field.split(".")[0] ?? ""))].map((field) => notTaken("field", field));
  const found = [...ofParameters(declaration, described), ...inBody];
  if (!reply) return found;
  if (replies.length > 0) {
    return [
      ...found,
      ...ofReply({ schemas, figuresMatter: method !== "GET", field: "" }, schemas.flatten(replies), reply),
    ];
  }
  const message = "Bureau reads a JSON reply, but the file describes none.";
  return [...found, { kind: "reply_lacks", field: null, matters: reply.required, message }];
}

export function mismatchesOf(
  schemas: Schemas,
  declaration: Declaration,
  described: Described | null,
): Mismatch[] {
  const { method, path } = declaration;
  return findings(schemas, declaration, described).map((finding) => ({ method, path, ...finding }));
}
