import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";

const HOST = "127.0.0.1";

export interface LoopbackServer {
  origin: string;
  close(): Promise<void>;
}

/** Serves `answer` on loopback. `Response.error()` drops the connection. */
export async function listenOnLoopback(
  answer: (request: Request) => Response | Promise<Response>,
  port = 0,
): Promise<LoopbackServer> {
  const listener = getRequestListener(
    async (request, { incoming }) => {
      const reply = await answer(request);
      if (reply.type !== "error") return reply;
      incoming.socket.destroy();
      return RESPONSE_ALREADY_SENT;
    },
    { overrideGlobalObjects: false },
  );
  // Closing an idle connection races with the caller's next request, and would be a fault nobody injected.
  const server = createServer({ keepAliveTimeout: 0 }, listener).listen(port, HOST);
  await once(server, "listening");
  return {
    origin: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

/** Resolves to false if the caller hangs up, or the server closes, before the time has passed. */
export function waitOn(request: Request, closing: AbortSignal, durationMs: number): Promise<boolean> {
  if (request.signal.aborted || closing.aborted) return Promise.resolve(false);
  return new Promise((resolve) => {
    const finish = (elapsed: boolean) => {
      clearTimeout(timer);
      for (const signal of [request.signal, closing]) signal.removeEventListener("abort", abandon);
      resolve(elapsed);
    };
    const abandon = () => finish(false);
    const timer = durationMs === Infinity ? undefined : setTimeout(finish, durationMs, true);
    for (const signal of [request.signal, closing]) signal.addEventListener("abort", abandon);
  });
}
