import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { startBrowserHost } from "../../../../src/main/hosts/browser/server.ts";
import { NONCE_PLACEHOLDER } from "../../../../src/main/hosts/content-policy.ts";
import { LIMITS } from "../../../../src/shared/limits.ts";
import { scratchFolder } from "../../../support/scratch.ts";

const CALL = { method: "POST", body: JSON.stringify({ name: "orders.board", input: { a: 1 } }) };

async function startHost(port = 0) {
  const folder = scratchFolder();
  const rendererFolder = join(folder, "renderer");
  mkdirSync(join(rendererFolder, "assets"), { recursive: true });
  writeFileSync(
    join(rendererFolder, "index.html"),
    `<meta property="csp-nonce" nonce="${NONCE_PLACEHOLDER}">`,
  );
  writeFileSync(join(rendererFolder, "assets", "app-1.js"), "export {};");
  writeFileSync(join(folder, "outside.txt"), "private");

  const listeners = new Set();
  const desk = {
    dispatch: vi.fn(async (name, input) => ({ ok: true, value: { name, input } })),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
  const host = await startBrowserHost(desk, { port, rendererFolder });
  onTestFinished(() => host.close());
  const url = new URL(host.url);

  /** Unlike fetch, this sends the path and the Host header as they are written. */
  async function open(path, { body, ...options } = {}) {
    const target = {
      host: url.hostname,
      port: url.port,
      path: path.startsWith("/") ? path : url.pathname + path,
    };
    const [response] = await once(
      request({ ...target, ...options, agent: false })
        .on("error", () => {})
        .end(body),
      "response",
    );
    return response;
  }
  async function send(path, options) {
    const response = await open(path, options);
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  const emit = (event) => {
    for (const listener of listeners) listener(event);
  };
  return { desk, url, listeners, open, send, emit };
}

test("a call from the console's own page reaches the desk, and its answer comes back", async () => {
  const { send, url } = await startHost();
  const { body } = await send("call", { ...CALL, headers: { origin: url.origin } });
  expect(JSON.parse(body)).toEqual({ ok: true, value: { name: "orders.board", input: { a: 1 } } });
  expect(url.hostname).toBe("127.0.0.1");
});

test("nothing is served without this launch's secret", async () => {
  const [{ send, desk, listeners }, other] = await Promise.all([startHost(), startHost()]);
  for (const prefix of ["/", "/wrong/", other.url.pathname]) {
    expect((await send(prefix)).status).toBe(403);
    expect((await send(`${prefix}events`)).status).toBe(403);
    expect((await send(`${prefix}call`, CALL)).status).toBe(403);
  }
  expect(desk.dispatch).not.toHaveBeenCalled();
  expect(listeners.size).toBe(0);
});

test("another site is refused even if it knows the secret", async () => {
  const { send, desk, url } = await startHost();
  for (const headers of [
    { host: `rebound.example:${url.port}` },
    { origin: "https://site.example" },
    { origin: "null" },
    { origin: `http://127.0.0.1:${Number(url.port) + 1}` },
  ]) {
    expect((await send("call", { ...CALL, headers })).status).toBe(403);
  }
  expect(desk.dispatch).not.toHaveBeenCalled();
});

test("each load of the page gets a nonce of its own, a strict policy, and no cookie", async () => {
  const { send } = await startHost();
  const pages = [await send(""), await send("")];
  const nonces = pages.map(({ body }) => /nonce="(.+)"/.exec(body)[1]);
  expect(nonces[0]).not.toBe(nonces[1]);
  const { headers } = pages[0];
  expect(headers["content-security-policy"]).toContain(`'nonce-${nonces[0]}'`);
  expect(headers["content-security-policy"]).not.toContain("unsafe");
  expect(headers["referrer-policy"]).toBe("no-referrer");
  expect(headers["set-cookie"]).toBeUndefined();
});

test("an address copied without its last slash still opens the console", async () => {
  const { send, url } = await startHost();
  expect((await send(url.pathname.slice(0, -1))).headers.location).toBe(url.pathname);
});

test("only the renderer's own files are served", async () => {
  const { send } = await startHost();
  expect((await send("assets/app-1.js")).headers["content-type"]).toContain("text/javascript");
  for (const path of [
    "../outside.txt",
    "..%2Foutside.txt",
    "..%5Coutside.txt",
    "%2e%2e/outside.txt",
    "assets",
  ]) {
    expect([400, 403, 404]).toContain((await send(path)).status);
  }
});

test("a call that is too large or is not a call is refused with the cause", async () => {
  const { send, desk } = await startHost();
  const codeOf = async (options) =>
    JSON.parse((await send("call", { method: "POST", ...options })).body).error.code;
  const body = JSON.stringify({ name: "orders.note", input: "x".repeat(LIMITS.callBytes) });
  expect(await codeOf({ body })).toBe("too_large");
  expect(await codeOf({ body, headers: { "transfer-encoding": "chunked" } })).toBe("too_large");
  expect(await codeOf({ body: "{" })).toBe("usage");
  expect(await codeOf({ body: '{"name": 1}' })).toBe("usage");
  expect(desk.dispatch).not.toHaveBeenCalled();
});

test("events arrive as they happen, and a reader that leaves is forgotten", async () => {
  const { open, emit, listeners } = await startHost();
  const stream = await open("events");
  let received = "";
  stream.on("data", (chunk) => {
    received += chunk;
  });
  emit({ type: "notice", title: "two\n\nlines" });
  await expect.poll(() => received).toContain('data: {"type":"notice","title":"two\\n\\nlines"}\n\n');
  stream.destroy();
  await expect.poll(() => listeners.size).toBe(0);
});

test("a reader that stops reading is cut off before it fills the memory", async () => {
  const { open, emit, listeners } = await startHost();
  (await open("events")).on("error", () => {}).pause();
  const body = "x".repeat(2 ** 20);
  for (let sent = 0; listeners.size > 0 && sent < 8 * LIMITS.eventBacklogBytes; sent += body.length) {
    emit({ type: "notice", body });
    await setImmediate();
  }
  expect(listeners.size).toBe(0);
});

test("a port that is taken is named", async () => {
  const { url } = await startHost();
  await expect(startHost(Number(url.port))).rejects.toThrow(
    `Port ${url.port} cannot be opened: another program`,
  );
});
