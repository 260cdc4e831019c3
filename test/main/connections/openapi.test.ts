import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { compareWithOpenApi } from "../../../src/main/connections/openapi/compare.ts";
import { declarationsOf } from "../../../src/main/providers/bitpanda/endpoint.ts";
import { TRADES } from "../../../src/main/providers/bitpanda/endpoints/trades.ts";
import { USERS } from "../../../src/main/providers/bitpanda/endpoints/users.ts";
import { bitpanda } from "../../../src/main/providers/bitpanda/provider.ts";
import { bureauJson } from "../../support/command.ts";
import { deskOn } from "../../support/desk.ts";
import { agreeingOpenApi, asJson } from "../../support/openapi.ts";
import { scratchFolder } from "../../support/scratch.ts";

function saved(content) {
  const path = join(scratchFolder(), "api.yaml");
  writeFileSync(
    path,
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return path;
}

async function compare(content, endpoints = { offer: TRADES.offer }) {
  const { files } = deskOn(scratchFolder()).desk;
  const source = files.source((await files.offer(saved(content))).id);
  return compareWithOpenApi({ source, declarations: declarationsOf([endpoints]) }, { progress() {} });
}

const brief = ({ mismatches }) =>
  mismatches.map(({ kind, field, matters }) => `${kind} ${field}${matters ? "!" : ""}`);

const OFFERS = `
openapi: 3.1.0
servers: [{ url: "https://example.com/v2" }]
paths:
  /offers:
    parameters: [{ $ref: "#/components/parameters/User" }]
    post:
      parameters:
        - { name: Idempotency-Key, in: header, required: true }
        - { name: verbose, in: query }
      requestBody:
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Pair"
                - required: [type, channel, id]
                  properties: { type: {}, channel: {}, amount: {}, id: { readOnly: true } }
                - oneOf: [{ required: [voucher] }, { required: [amount] }]
      responses:
        "201":
          content: { application/json: { schema: { properties: { data: { $ref: "#/components/schemas/Offer" } } } } }
        "422":
          content: { application/json: { schema: { properties: { data: { properties: { id: {} } } } } } }
components:
  parameters:
    User: { name: BP-User-ID, in: header, required: true }
  schemas:
    Pair: { properties: { fiat_id: &text { type: string }, asset_id: *text } }
    Offer:
      allOf: [{ $ref: "#/components/schemas/Pair" }, { $ref: "#/components/schemas/Offer" }]
      properties:
        type: *text
        fiat_amount: { type: [string, "null"] }
        tax_amount: { type: number }
        asset_amount: *text
        asset_price: *text
        offer_validity: { type: integer }
        expires_at: { type: object }
        warning: { type: array, items: { $ref: "warnings.yaml#/Warning" } }
`;
const OFFERS_DIFFER = [
  "not_sent Idempotency-Key!",
  "not_sent channel!",
  "not_taken amount_defined_for!",
  "reply_lacks data.id!",
  "reply_lacks data.total_amount!",
  "reply_differs data.expires_at!",
  "reply_lacks data.time",
];

test("each kind of mismatch is found through references, parts and alternatives", async () => {
  const found = await compare(OFFERS, { offer: TRADES.offer, status: TRADES.offerStatus });
  expect(brief(found)).toEqual(OFFERS_DIFFER.toSpliced(-1, 0, "absent null!"));
  expect(found).toMatchObject({ ok: false, endpoints: 2, unfollowed: ["warnings.yaml#/Warning"] });
});

test("a file saved on Windows gives the same result", async () => {
  const text = `\uFEFF${OFFERS.replaceAll("\n", "\r\n")}`;
  expect(brief(await compare(text))).toEqual(OFFERS_DIFFER);
  expect(brief(await compare(Buffer.from(text, "utf16le")))).toEqual(OFFERS_DIFFER);
});

test("a field within a list in the body is compared too", async () => {
  const document = agreeingOpenApi(declarationsOf([{ create: USERS.create }]));
  const { properties } = document.paths["/v2/users"].post.requestBody.content["application/json"].schema;
  properties.aml = {
    items: { required: ["answer"], properties: { question_id: {}, answer_id: {}, answer: {} } },
  };
  expect(brief(await compare(document, { create: USERS.create }))).toEqual([
    "not_sent aml.answer!",
    "not_taken aml.answer_value!",
  ]);
});

const withReply = (response, schemas = {}) => ({
  openapi: "3.0.0",
  paths: { "/v2/offers": { post: { responses: { 200: response } } } },
  schemas,
});
const doubling = Array.from({ length: 40 }, (_, level) => ({
  allOf: Array(2).fill({ $ref: `#/schemas/${level + 1}` }),
}));

test.each([
  ["an empty file", "\n", /is empty/],
  ["a saved web page", "<!doctype html><title>API</title>", /is a web page/],
  ["a download that was cut short", '{"openapi": "3.0.0", "paths": {', /neither whole JSON nor YAML.*line 1/],
  ["some other JSON", { name: "bureau" }, /describes no API/],
  ["Swagger 2", { swagger: "2.0", paths: {} }, /Swagger 2/],
  [
    "a reference to itself",
    withReply({ $ref: "#/schemas/a" }, { a: { $ref: "#/schemas/a" } }),
    /round in a circle/,
  ],
  ["references that double at every level", withReply(asJson({ $ref: "#/schemas/0" }), doubling), /too deep/],
])("it refuses %s, and names the cause", async (_name, content, cause) => {
  await expect(compare(content)).rejects.toThrow(cause);
});

test("the command passes a file that agrees, and exits with 1 once a mismatch matters", async () => {
  const data = scratchFolder();
  await bureauJson(["init", "--practice"], { data });
  const check = (document) =>
    bureauJson(["connection", "check", "Bitpanda", "--openapi", saved(stringify(document))], { data });
  const document = agreeingOpenApi(bitpanda.declarations());
  delete document.paths["/v2/fiats"].get.responses[200].content["application/json"].schema.properties.data
    .items.properties.name;
  const agreeing = await check(document);
  expect([agreeing.status, brief(agreeing.json.openapi)]).toEqual([0, ["reply_lacks data[].name"]]);
  delete document.paths["/v2/offers"];
  const differing = await check(document);
  expect(differing.status).toBe(1);
  expect(differing.json.openapi.mismatches[0]).toMatchObject({
    method: "POST",
    path: "/v2/offers",
    kind: "absent",
  });
}, 90_000);
