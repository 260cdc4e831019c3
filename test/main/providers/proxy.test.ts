import { createServer } from "node:net";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { openTunnel, parseRoutes } from "../../../src/main/providers/tunnel.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchLine } from "../../support/line.ts";
import { scratchFolder } from "../../support/scratch.ts";
import {
  HOST,
  listen,
  proxyEnvironment,
  startProxy,
  startSecureServer,
  startSocksProxy,
  trustCertificate,
} from "./proxies.ts";

beforeEach(() => proxyEnvironment());

const ORDER = '{"order":1}';

/** The reply's text, or the failure. `answer` is what the system says of the way. */
function create(answer, more = {}) {
  const request = { operation: "create", method: "POST", url: `https://${HOST}/`, body: ORDER, acts: true };
  const resolveProxy = typeof answer === "string" ? async () => answer : answer;
  return scratchLine({ resolveProxy })
    .wire.send({ ...request, priority: "person", ...more }, ({ text }) => text)
    .catch(({ message, details }) => ({ message, mayHaveActed: details.mayHaveActed }));
}

const notSent = (cause) => ({ mayHaveActed: false, message: expect.stringContaining(cause) });

async function closedAddress() {
  const { address, close } = await listen(createServer());
  close();
  return address;
}

test("a PAC answer is read as its routes, in order", () => {
  expect(
    parseRoutes("PROXY a.example:3128;socks5 [::1]:9050 ; QUIC q:443; HTTPS b; SOCKS c; DIRECT;"),
  ).toEqual([
    { speaks: "http", host: "a.example", port: 3128 },
    { speaks: "socks5", host: "::1", port: 9050 },
    { speaks: "https", host: "b", port: 443 },
    { speaks: "socks4", host: "c", port: 1080 },
    "direct",
  ]);
  const noise = fc.string().filter((text) => !/direct/i.test(text));
  fc.assert(fc.property(noise, (text) => !parseRoutes(`PROXY ${text}`).includes("direct")));
});

test.each([
  ["PROXY 127.0.0.1", startProxy],
  ["HTTPS localhost", (server) => startProxy(server, { isSecure: true })],
  ["SOCKS5 127.0.0.1", startSocksProxy],
  ["SOCKS 127.0.0.1", startSocksProxy],
])("the system's %s carries a request and a poll over TLS", async (route, start) => {
  trustCertificate();
  const server = await startSecureServer();
  const proxy = await start(server);
  const resolveProxy = vi.fn(async () => `${route}:${proxy.port}; DIRECT`);
  for (const priority of ["person", "poll"]) expect(await create(resolveProxy, { priority })).toBe("{}");
  expect(server.bodies).toEqual([ORDER, ORDER]);
  expect(proxy.asked).toMatchObject([{ target: `${HOST}:443` }, { target: `${HOST}:443` }]);
  expect(resolveProxy).toHaveBeenCalledWith(`https://${HOST}/`);
});

test("a proxy that is down or hangs up gives way to the next, and the request leaves once", async () => {
  trustCertificate();
  const server = await startSecureServer();
  const rude = await listen(createServer((socket) => socket.once("data", () => socket.end())));
  const good = await startProxy(server);
  const routes = [`PROXY ${await closedAddress()}`, `PROXY ${rude.address}`, `SOCKS5 ${rude.address}`];
  expect(await create([...routes, `PROXY ${good.address}`].join("; "))).toBe("{}");
  expect([rude.sockets.length, server.bodies]).toEqual([2, [ORDER]]);
});

test("a proxy that stays silent gives way to DIRECT", async () => {
  const [silent, server] = [await listen(createServer()), await listen(createServer())];
  const target = { host: "127.0.0.1", port: server.port };
  const socket = await openTunnel(`PROXY ${silent.address}; DIRECT`, target, new AbortController().signal);
  expect([silent.sockets.length, socket.remotePort]).toEqual([1, server.port]);
  socket.destroy();
});

test.each([
  [403, "refused the connection (HTTP 403)"],
  [407, "asks for a sign-in"],
  [502, "refused the connection (HTTP 502)"],
])("a proxy's %i means that nothing was sent, and is not gone around", async (status, cause) => {
  const server = await startSecureServer();
  const [refusing, other] = [await startProxy(server, { status }), await startProxy(server)];
  expect(await create(`PROXY ${refusing.address}; PROXY ${other.address}`)).toEqual(notSent(cause));
  expect([other.asked, server.bodies]).toEqual([[], []]);
});

test("without a way through, nothing is sent, and the cause is named", async () => {
  const down = await closedAddress();
  expect(await create(`PROXY ${down}`)).toEqual(
    notSent(`the proxy ${down} gave no connection (ECONNREFUSED)`),
  );
  expect(await create("")).toEqual(notSent("proxy settings name no"));
  expect(await create(() => Promise.reject(new Error("no PAC script")))).toEqual(notSent("no PAC script"));

  const silent = await listen(createServer((socket) => socket.resume()));
  expect(await create(`PROXY ${silent.address}`, { timeoutMs: 300 })).toEqual(
    notSent("could not be reached"),
  );
  await vi.waitUntil(() => silent.sockets[0].destroyed);
});

test("behind a proxy the provider's certificate is still checked, for its trust and its name", async () => {
  const server = await startSecureServer();
  const route = `PROXY ${(await startProxy(server)).address}`;
  expect(await create(route)).toEqual(notSent("certificate is not trusted"));
  trustCertificate();
  expect(await create(route, { url: "https://another.invalid/" })).toEqual(notSent("certificate"));
  expect(server.bodies).toEqual([]);
});

test("a tunnel that breaks after the request has left is an unknown outcome, and no route is tried again", async () => {
  trustCertificate();
  const server = await startSecureServer(() => first.close());
  const [first, second] = [await startProxy(server), await startProxy(server)];
  expect(await create(`PROXY ${first.address}; PROXY ${second.address}`)).toMatchObject({
    mayHaveActed: true,
  });
  expect([server.bodies, second.asked]).toEqual([[ORDER], []]);
});

test("this computer is reached without a proxy, also over TLS", async () => {
  trustCertificate();
  const server = await startSecureServer();
  const proxy = await startProxy(server);
  proxyEnvironment({ https_proxy: `http://${proxy.address}` });
  expect(await create(`PROXY ${proxy.address}`, { url: `https://localhost:${server.port}/` })).toBe("{}");
  expect(proxy.asked).toEqual([]);
});

test("the environment's proxy comes before the system's, with its password, or as SOCKS", async () => {
  trustCertificate();
  const server = await startSecureServer();
  const [named, socks, system] = [
    await startProxy(server),
    await startSocksProxy(server),
    await startProxy(server),
  ];
  proxyEnvironment({ HTTPS_PROXY: `http://desk:secret@${named.address}` });
  expect(await create(`PROXY ${system.address}`)).toBe("{}");
  proxyEnvironment({ HTTPS_PROXY: `socks5://${socks.address}` });
  expect(await create(undefined)).toBe("{}");
  expect(named.asked).toEqual([{ target: `${HOST}:443`, authorization: `Basic ${btoa("desk:secret")}` }]);
  expect([socks.asked.length, system.asked]).toEqual([1, []]);
});

test("a desk's connections and list downloads both take the system's proxy", async () => {
  trustCertificate();
  const server = await startSecureServer((response) => response.writeHead(418).end());
  const proxy = await startProxy(server);
  const { call } = deskOn(scratchFolder(), { resolveProxy: async () => `PROXY ${proxy.address}` });
  await call("workspace.create", { kind: "live" });
  await expect(call("lists.download", { urls: [`https://${HOST}/sdn.xml`] })).rejects.toThrow("status 418");
  await vi.waitUntil(() => proxy.sockets.every(({ destroyed }) => destroyed));

  const input = { provider: "fixedfloat", apiKey: "key", apiSecret: "secret", baseUrl: `https://${HOST}` };
  await call("connections.add", { name: "ff", input, acceptHost: true });
  await call("connections.check", { name: "ff" });
  expect((await call("connections.requests", { name: "ff" })).requests[0].httpStatus).toBe(418);
});
