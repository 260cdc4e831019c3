const TYPES = { text: "string", number: "string", time: "string", flag: "boolean" };

function replySchema(expected) {
  if (expected.type === "either") return replySchema(expected.options[0]);
  if (expected.type === "list") return { type: "array", items: replySchema(expected.item) };
  if (expected.type !== "object") return { type: TYPES[expected.type] };
  const fields = Object.entries(expected.fields).map(([name, field]) => [name, replySchema(field)]);
  return { type: "object", properties: Object.fromEntries(fields) };
}

function bodySchema(fields) {
  const schema = { properties: {} };
  for (const field of fields) {
    let place = schema;
    for (const name of field.split(".")) {
      place.properties ??= {};
      place.properties[name] ??= {};
      place = place.properties[name];
    }
  }
  return schema;
}

export const asJson = (schema) => ({ content: { "application/json": { schema } } });

/** An OpenAPI document that agrees with the declarations, for a test to spoil. */
export function agreeingOpenApi(declarations) {
  const paths = {};
  for (const { method, path, query, headers, body, reply } of declarations) {
    paths[path] ??= {};
    paths[path][method.toLowerCase()] = {
      parameters: [
        ...query.map((name) => ({ name, in: "query" })),
        ...headers.map((name) => ({ name, in: "header" })),
      ],
      ...(body.length > 0 && { requestBody: asJson(bodySchema(body)) }),
      responses: { 200: reply ? asJson(replySchema(reply)) : {} },
    };
  }
  return { openapi: "3.0.3", paths };
}
