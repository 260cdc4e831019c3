import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSocketServer } from "node:net";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { ProviderError } from "../../../src/main/providers/errors.ts";
import { forgetLine } from "../../../src/main/providers/health.ts";
import { LIMITS } from "../../../src/shared/limits.ts";
import { HOUR_MS } from "../../../src/shared/time.ts";
import { scratchLine } from "../../support/line.ts";

async function listen(server) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { server, sockets, url: `http://127.0.0.1:${server.address().port}/` };
}

async function provider(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    request.resume().on("end", () => answer(response));
  });
  return { requests, ...(await listen(server)) };
}

function send(line, url, more = {}, interpret = ({ text }) => JSON.parse(text)) {
  return line.wire.send(
    { operation: "create", method: "POST", body: "{}", priority: "person", url, ...more },
    interpret,
  );
}

const failureOf = (sending) =>
  sending.then(
    () => expect.unreachable(),
    (error) => error,
  );

function drip(response) {
  response.write('{"id":"A1"');
  const timer = setInterval(() => response.write(" "), 20);
  response.on("close", () => clearInterval(timer));
}

function flood(response) {
  const pour = () => response.write("x".repeat(65_536), (error) => error || pour());
  pour();
}

const gzipped = (bytes) => (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(bytes);

test.each([
  ["silence", () => {}, "provider_timeout", "did not answer", null],
  ["a reply that drips for ever", drip, "provider_timeout", "did not finish its reply", '{"id":"A1"'],
  ["a dropped connection", (response) => response.destroy(), "provider_unavailable", "was dropped", null],
  [
    "a reply cut off",
    (response) => response.write('{"id":"A1', () => response.destroy()),
    "provider_unavailable",
    "was dropped",
    "A1",
  ],
  [
    "a 502",
    (response) => response.writeHead(502).end("Bad gateway"),
    "provider_unavailable",
    "HTTP 502",
    "Bad gateway",
  ],
  [
    "a redirect",
    (response) => response.writeHead(307, { location: "/again" }).end(),
    "bad_reply",
    "never follows",
    null,
  ],
  ["an endless reply", flood, "bad_reply", "more than 2,048 KB", "xxx"],
  [
    "100 MB announced",
    (response) => response.writeHead(200, { "content-length": 1e8 }).write("[1,"),
    "bad_reply",
    "more than",
    "[1,",
  ],
  ["a small reply that inflates", gzipped(gzipSync(Buffer.alloc(3e6))), "bad_reply", "more than", null],
  ["damaged compression", gzipped("plain"), "bad_reply", "damaged", null],
  ["an HTML page", (response) => response.end("<html>"), "bad_reply", "could not be read", "<html>"],
])("after %s the provider may have acted, and is not asked again", async (_, answer, code, cause, kept) => {
  const { url, requests } = await provider(answer);
  const line = scratchLine();
  const error = await failureOf(send(line, url, code === "provider_timeout" && { timeoutMs: 700 }));
  expect(error).toMatchObject({ code, message: expect.stringContaining(cause) });
  expect(error.details).toEqual({ mayHaveActed: true, reply: kept && expect.stringContaining(kept) });
  expect(error.details.reply?.length ?? 0).toBeLessThanOrEqual(LIMITS.keptReplyCharacters);
  expect(requests).toHaveLength(1);
  expect(line.requests()).toMatchObject([{ operation: "create", problem: { code } }]);
});

test("a refused connection is certainly not acted on, and costs no budget", async () => {
  const { url, server } = await provider(() => {});
  await once(server.close(), "close");
  const line = scratchLine();
  await expect(send(line, url)).rejects.toMatchObject({
    message: "sample could not be reached: the connection was refused.",
    details: { mayHaveActed: false },
  });
  expect(line.health().budget.used).toBe(0);
});

test.each([
  ["fails", (socket) => socket.end("not TLS at all"), "a secure connection could not be set up"],
  ["hangs", (socket) => socket.resume(), "could not be reached within"],
])("a TLS handshake that %s is certainly not acted on, and leaves no socket", async (_, greet, cause) => {
  const { url, sockets } = await listen(createSocketServer((socket) => greet(socket.resume())));
  const error = await failureOf(send(scratchLine(), url.replace("http", "https"), { timeoutMs: 700 }));
  expect(error).toMatchObject({ message: expect.stringContaining(cause), details: { mayHaveActed: false } });
  await expect.poll(() => sockets.map(({ destroyed }) => destroyed)).toEqual([true]);
});

test("plain http to another computer is refused before anything leaves", async () => {
  const fetch = vi.fn();
  await expect(send(scratchLine({ fetch }), "http://exchanger.invalid/")).rejects.toMatchObject({
    message: expect.stringContaining("https://"),
    details: { mayHaveActed: false },
  });
  expect(fetch).not.toHaveBeenCalled();
});

test("the proxy of the environment is used, except for this computer", async () => {
  const proxy = await provider(() => {});
  const tunnels = [];
  proxy.server.on("connect", (request, socket) => {
    tunnels.push(request.url);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  for (const name of ["https_proxy", "http_proxy"]) vi.stubEnv(name, proxy.url);
  vi.stubEnv("no_proxy", "");
  onTestFinished(() => vi.unstubAllEnvs());
  const line = scratchLine();
  expect((await failureOf(send(line, "https://exchanger.invalid/"))).details.mayHaveActed).toBe(false);
  expect(await send(line, (await provider((response) => response.end("1"))).url)).toBe(1);
  expect(tunnels).toEqual(["exchanger.invalid:443"]);
});

test("a person's request never goes over a socket that was kept", async () => {
  const { url, requests } = await provider((response) => response.end("{}"));
  const line = scratchLine();
  for (const priority of ["poll", "person", "person"]) await send(line, url, { priority });
  expect(new Set(requests.map(({ socket }) => socket)).size).toBe(3);
});

test.each([
  ["gzip", gzipSync],
  ["br", brotliCompressSync],
])("a refusal in %s, with a byte order mark, reaches the client", async (encoding, compress) => {
  const { url } = await provider((response) =>
    response.writeHead(400, { "content-encoding": encoding }).end(compress('\uFEFF{"error":"мало"}')),
  );
  expect(await send(scratchLine(), url)).toEqual({ error: "мало" });
});

test("closing aborts a read, waits for a create, and sends nothing more", async () => {
  const held = [];
  const { url } = await provider((response) => held.push(response));
  const line = scratchLine();
  const reading = failureOf(send(line, url, { priority: "poll" }));
  const creating = send(line, url, { acts: true });
  await expect.poll(() => held.length).toBe(2);
  const closing = line.close();
  expect((await reading).code).toBe("cancelled");
  for (const response of held) response.end('"placed"');
  expect(await creating).toBe("placed");
  await closing;
  await expect(send(line, url)).rejects.toMatchObject({
    code: "cancelled",
    details: { mayHaveActed: false },
  });
});

test("a disk that fails hides no reply that arrived, and lets no further request leave", async () => {
  const line = scratchLine();
  const { url, requests } = await provider((response) => {
    line.db.pragma("query_only = ON");
    response.end('"placed"');
  });
  expect(await send(line, url)).toBe("placed");
  await expect(send(line, url)).rejects.toMatchObject({ details: { mayHaveActed: false } });
  expect(requests).toHaveLength(1);
});

test("no secret or header reaches an error or the log", async () => {
  const { url } = await provider((response) => response.end("bad key-1234 for order-5678"));
  const line = scratchLine({ secrets: () => ["key-1234"] });
  const request = { headers: { "x-sign": "sign-9012" }, body: "order-5678", secrets: ["order-5678"] };
  const error = await failureOf(
    send(line, `${url}?k=key-1234`, request, ({ text }) => {
      throw new ProviderError("unauthorized", text, { mayHaveActed: false, reply: text });
    }),
  );
  expect(error.message).toBe("bad [redacted] for [redacted]");
  expect(JSON.stringify([error.details, line.requests(), line.health()])).not.toMatch(/key-1|order-5|sign-9/);
});

test("the provider's clock is known while its reply is read, and after a restart", async () => {
  const date = new Date(Date.now() + 3 * HOUR_MS).toUTCString();
  const { url } = await provider((response) => response.writeHead(401, { date }).end());
  const line = scratchLine();
  const offsetMs = await send(line, url, {}, () => line.wire.clockOffsetMs());
  expect(offsetMs / HOUR_MS).toBeCloseTo(3, 1);
  expect(line.reopen().wire.clockOffsetMs()).toBe(offsetMs);
});

test("the log keeps the newest requests, and goes with its connection while the budget stays", async () => {
  const line = scratchLine({ fetch: async () => new Response("{}") });
  line.db.pragma("synchronous = OFF");
  const count = LIMITS.requestLogRows + 5;
  for (let number = 1; number <= count; number++)
    await send(line, "http://127.0.0.1/", { operation: `${number}` });
  expect(line.requests()[0].operation).toBe(`${count}`);
  expect(line.health()).toMatchObject({ requests: LIMITS.requestLogRows, errors: 0 });
  forgetLine(line.db, "sample");
  expect(line.health()).toMatchObject({ requests: 0, lastSuccessAt: null, budget: { used: count } });
});
