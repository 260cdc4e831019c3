import { expect, test } from "vitest";
import { openApi } from "../../../../src/main/providers/bitpanda/api.ts";
import { idField, many, one } from "../../../../src/main/providers/bitpanda/endpoint.ts";
import { allOf, cursorPages, numberedPages } from "../../../../src/main/providers/bitpanda/paging.ts";
import { DAY_MS, MINUTE_MS } from "../../../../src/shared/time.ts";
import { failureOf, memoryCache, memoryVault } from "../../../support/client.ts";
import { manualClock } from "../../../support/clock.ts";
import { scratchLine } from "../../../support/line.ts";
import { startScriptedServer } from "../../../support/scripted-server.ts";

const READ = { method: "GET", path: "/v1/{id}/thing", reply: one({ id: idField }) };
const MAKE = { method: "POST", path: "/v1/thing", acts: true, reply: one({ id: idField }) };
const LIST = { method: "GET", path: "/v1/things", reply: many({ id: idField }) };
const THING = { body: { data: { id: 7 } } };
const refusal = (status, title) => ({ status, body: { errors: [{ code: "sample_code", title }] } });

async function open(script = {}) {
  let issued = 0;
  const token = () => {
    issued++;
    return {
      body: { expires_in: 600, access_token: `ACCESS.${issued}`, refresh_token: `REFRESH.${issued}` },
    };
  };
  const server = await startScriptedServer({ token, thing: THING, revoke: { body: "" }, ...script });
  const clock = manualClock();
  const waits = [];
  const setAlarm = (afterMs, ring) => {
    waits.push(afterMs);
    clock.advance(afterMs);
    ring();
  };
  const line = scratchLine({ clock });
  const secrets = memoryVault();
  const context = {
    name: "Sample",
    wire: line.wire,
    cache: memoryCache(clock),
    secrets,
    clock: { ...clock, setAlarm },
  };
  const reopen = () =>
    openApi({ clientId: "partner", clientSecret: "secret12345", baseUrl: server.origin }, context);
  const grants = () =>
    server.received("token").map(({ text }) => JSON.parse(text).refresh_token ?? "credentials");
  return { ...reopen(), reopen, server, clock, line, secrets, grants, waits, token };
}

test("signing in and revoking send the page's own examples", async () => {
  const { call, session, server, grants } = await open();
  await call(MAKE, {});
  const client = { client_id: "partner", client_secret: "secret12345" };
  expect(server.lastBody("token")).toEqual({ grant_type: "client_credentials", ...client });
  expect(await session.revoke()).toBe(true);
  expect(server.lastBody("revoke")).toEqual({ ...client, refresh_token: "REFRESH.1" });
  await call(MAKE, {});
  expect(grants()).toEqual(["credentials", "credentials"]);
});

test("many calls share one refresh, and the next command uses what it stored", async () => {
  const { call, reopen, clock, grants, server, line } = await open();
  await call(MAKE, {});
  clock.advance(10 * MINUTE_MS);
  await Promise.all(Array.from({ length: 8 }, () => call(MAKE, {})));
  await reopen().call(MAKE, {});
  expect(server.requests.at(-1).headers.authorization).toBe("Bearer ACCESS.2");
  clock.advance(DAY_MS);
  await reopen().call(MAKE, {});
  expect(grants()).toEqual(["credentials", "REFRESH.1", "credentials"]);
  expect(JSON.stringify(line.requests())).not.toMatch(/ACCESS\.|REFRESH\.|secret12345/);
});

test.each([
  ["lost", null],
  ["refused", refusal(422, "The refresh token is invalid.")],
])("a refresh that is %s leads back to the client credentials", async (_, reply) => {
  const { call, clock, grants, server, token } = await open();
  await call(MAKE, {});
  clock.advance(10 * MINUTE_MS);
  server.script.token = ({ text }) => (text.includes("REFRESH") ? reply : token());
  await call(MAKE, {});
  expect(grants()).toEqual(["credentials", "REFRESH.1", "credentials"]);
});

test("a token that cannot be stored is not used", async () => {
  const { call, secrets, server } = await open();
  secrets.set = () => Promise.reject(new Error("the keychain is locked"));
  expect((await failureOf(call(MAKE, {}))).details.mayHaveActed).toBe(false);
  expect(server.received("thing")).toEqual([]);
});

test("a 401 renews the token once, and a second one is reported", async () => {
  const thing = ({ headers }) =>
    headers.authorization === "Bearer ACCESS.2" ? THING : refusal(401, "Expired");
  const { call, server } = await open({ thing });
  expect((await call(MAKE, {})).body.data.id).toBe("7");
  server.script.thing = refusal(401, "Expired");
  expect(await failureOf(call(MAKE, {}))).toMatchObject({
    code: "unauthorized",
    details: { mayHaveActed: false },
  });
  expect(server.received("thing")).toHaveLength(4);
});

test.each([
  [{ token: { status: 500, body: "" } }, "provider_unavailable", false],
  [{ token: refusal(422, "Client authentication failed.") }, "unauthorized", false],
  [{ thing: refusal(409, "Already accepted") }, "provider_refused", false],
  [{ thing: { status: 502, body: "" } }, "provider_unavailable", true],
  [{ thing: { body: { data: {} } } }, "bad_reply", true],
  [{ thing: { body: "<html>" } }, "bad_reply", true],
])("a call that meets %j fails as %s, and may have acted: %s", async (script, code, mayHaveActed) => {
  const { call } = await open(script);
  expect(await failureOf(call(MAKE, {}))).toMatchObject({ code, details: { mayHaveActed } });
});

test("a refusal has its status and words, and a misfit keeps the reply", async () => {
  const { call, server } = await open({ thing: refusal(410, "Offer expired.") });
  expect(await failureOf(call(MAKE, {}))).toMatchObject({
    status: 410,
    message: "Sample refused: Offer expired (HTTP 410).",
  });
  server.script.thing = { body: { data: { uuid: "x" } } };
  const { message, details } = await failureOf(call(MAKE, {}));
  expect([message, details.reply]).toEqual([expect.stringContaining('"data.id"'), '{"data":{"uuid":"x"}}']);
});

test("values stay text in the path, the query and the headers", async () => {
  const { call, server } = await open();
  await call(READ, { path: { id: "../a?b#c" }, query: { email: "a+b&c=d@example.com", none: null } });
  expect(server.requests.at(-1)).toMatchObject({
    path: "/v1/..%2Fa%3Fb%23c/thing",
    query: { email: "a+b&c=d@example.com" },
  });
  for (const request of [{ path: { id: ".." } }, { path: { id: "a" }, userId: "a\r\nb: c" }]) {
    expect((await failureOf(call(READ, request))).code).toBe("invalid_input");
  }
});

test("a rate limit of a second is waited out, and a long one is reported", async () => {
  const spent = (seconds) => ({ "x-ratelimit-remaining": "0", "x-ratelimit-reset": seconds });
  const replies = [{ ...THING, headers: spent("1") }, { status: 429, body: "", headers: spent("2") }, THING];
  const { call, waits } = await open({
    thing: () => replies.shift() ?? { status: 429, body: "", headers: spent("60") },
  });
  await call(MAKE, {});
  await call(MAKE, {});
  expect(waits).toEqual([1000, 2000]);
  expect((await failureOf(call(MAKE, {}))).details).toMatchObject({
    mayHaveActed: false,
    retryAfterMs: 60_000,
  });
});

test("a list is followed to its end, and one that has none is refused", async () => {
  const things = ({ query }) => ({ body: { data: [{ id: query.page }], meta: { total_count: 3 } } });
  const { call, server } = await open({ things });
  const byNumber = () => allOf(numberedPages((query) => call(LIST, { query })));
  expect((await byNumber()).map(({ id }) => id)).toEqual(["1", "2", "3"]);
  server.script.things = { body: { data: [{ id: 1 }], links: { next: "?page=2" } } };
  expect((await failureOf(byNumber())).message).toMatch(/same page twice/);

  let serial = 0;
  server.script.things = ({ query }) => ({
    body: { data: [{ id: ++serial }], meta: { next_cursor: query.cursor === "a" ? "b" : "a" } },
  });
  const looping = allOf(cursorPages((cursor) => call(LIST, { query: { cursor } })));
  expect((await failureOf(looping)).message).toMatch(/leads back/);
});
