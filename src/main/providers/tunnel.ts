import { once } from "node:events";
import { request } from "node:http";
import { connect, isIP, type Socket } from "node:net";
import { connect as connectSecurely } from "node:tls";
import { LIMITS } from "../../shared/limits.ts";
import { failureCode } from "../store/failures.ts";

export interface Endpoint {
  host: string;
  port: number;
}

type Route = "direct" | (Endpoint & { speaks: "http" | "https" | "socks4" | "socks5" });

const PROXY_KINDS = new Map<string, Exclude<Route, "direct">["speaks"]>([
  ["PROXY", "http"],
  ["HTTPS", "https"],
  ["SOCKS", "socks4"],
  ["SOCKS4", "socks4"],
  ["SOCKS5", "socks5"],
]);
const DEFAULT_PORTS = { http: 80, https: 443, socks4: 1080, socks5: 1080 };
const ROUTE = /^(\w+)\s+(?:\[([\da-f:.]+)\]|([^\s:]+))(?::(\d{1,5}))?$/i;

/** Its message completes "… could not be reached: ". */
class ProxyFailure extends Error {
  readonly code: "PROXY_REFUSED" | "PROXY_FAILED" | "PROXY_UNSUPPORTED";

  constructor(code: ProxyFailure["code"], message: string) {
    super(message);
    this.code = code;
  }
}

/** Reads a PAC answer, such as "PROXY a:3128; SOCKS5 b:1080; DIRECT". Kinds that Bureau cannot speak are left out. */
export function parseRoutes(answer: string): Route[] {
  return answer.split(";").flatMap((entry): Route[] => {
    if (entry.trim().toUpperCase() === "DIRECT") return ["direct"];
    const [, kind = "", address, name, port] = ROUTE.exec(entry.trim()) ?? [];
    const [speaks, host] = [PROXY_KINDS.get(kind.toUpperCase()), address ?? name];
    return speaks && host ? [{ speaks, host, port: Number(port ?? DEFAULT_PORTS[speaks]) }] : [];
  });
}

function describe({ host, port }: Endpoint): string {
  return `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
}

async function askToConnect(socket: Socket, proxy: Endpoint, target: Endpoint): Promise<void> {
  const path = describe(target);
  const headers = { host: path, connection: "keep-alive" };
  const asking = request({ method: "CONNECT", path, headers, createConnection: () => socket }).end();
  const [{ statusCode }] = await once(asking, "connect");
  if (statusCode >= 200 && statusCode < 300) return;
  const refusal =
    statusCode === 407
      ? "asks for a sign-in. Start Bureau with HTTPS_PROXY set to its address, with the name and password"
      : `refused the connection (HTTP ${statusCode})`;
  throw new ProxyFailure("PROXY_REFUSED", `the proxy ${describe(proxy)} ${refusal}`);
}

async function askSocks(socket: Socket, proxy: Endpoint, type: 4 | 5, destination: Endpoint): Promise<void> {
  const { SocksClient } = await import("socks");
  await SocksClient.createConnection({
    command: "connect",
    proxy: { host: proxy.host, port: proxy.port, type },
    destination,
    existing_socket: socket,
    timeout: LIMITS.requestTimeoutMs,
  });
}

async function follow(route: Route, target: Endpoint, waitMs: number, signal: AbortSignal): Promise<Socket> {
  const { host, port } = route === "direct" ? target : route;
  const isSecure = route !== "direct" && route.speaks === "https";
  const socket = isSecure
    ? connectSecurely({ host, port, servername: isIP(host) ? undefined : host })
    : connect({ host, port });
  const giveUp = () => socket.destroy(Object.assign(new Error("No answer"), { code: "ETIMEDOUT" }));
  const deadline = setTimeout(giveUp, waitMs);
  signal.addEventListener("abort", giveUp);
  // Between two steps nobody else listens. The next step finds the socket destroyed.
  socket.on("error", () => {});
  try {
    await once(socket, isSecure ? "secureConnect" : "connect");
    if (route === "direct") return socket;
    if (route.speaks === "http" || route.speaks === "https") await askToConnect(socket, route, target);
    else await askSocks(socket, route, route.speaks === "socks4" ? 4 : 5, target);
    return socket;
  } catch (error) {
    socket.destroy();
    if (route === "direct" || error instanceof ProxyFailure) throw error;
    const cause = failureCode(error) || (error as Error).message;
    throw new ProxyFailure("PROXY_FAILED", `the proxy ${describe(route)} gave no connection (${cause})`);
  } finally {
    clearTimeout(deadline);
    signal.removeEventListener("abort", giveUp);
  }
}

/**
 * A socket to `target`, by the first route of a PAC answer that gives one. No request exists at this level, so
 * trying the next route cannot send anything twice. A proxy that says no is not gone around.
 */
export async function openTunnel(answer: string, target: Endpoint, signal: AbortSignal): Promise<Socket> {
  const routes = parseRoutes(answer);
  let failure: unknown = new ProxyFailure(
    "PROXY_UNSUPPORTED",
    "this computer's proxy settings name no HTTP, HTTPS or SOCKS proxy",
  );
  for (const [index, route] of routes.entries()) {
    signal.throwIfAborted();
    const waitMs = index < routes.length - 1 ? LIMITS.proxyFallbackMs : LIMITS.requestTimeoutMs;
    try {
      return await follow(route, target, waitMs, signal);
    } catch (error) {
      failure = error;
      if (failureCode(error) === "PROXY_REFUSED") break;
    }
  }
  throw failure;
}
