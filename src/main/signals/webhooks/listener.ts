import { once } from "node:events";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Problem } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { SECOND_MS } from "../../../shared/time.ts";
import type { DeliveryRecord, WebhookState } from "../../../shared/webhooks.ts";
import { readSettings } from "../../settings/settings.ts";
import { type Context, now } from "../../workspace/context.ts";
import { type Receipt, receive } from "./receiving.ts";

export interface WebhookListener {
  /** Only a long-lived owner calls it. It listens from then on, whenever the settings say so. */
  start(): Promise<void>;
  /** Follows the settings as they are now, and tries a port again that was taken. */
  refresh(): Promise<void>;
  /** Resolves when the deliveries under way have ended. */
  stop(): Promise<void>;
  state(): Pick<WebhookState, "listening" | "problem" | "deliveries">;
}

const HTTP_STATUSES: Record<Receipt["outcome"], number> = {
  accepted: 200,
  repeated: 200,
  unreadable: 400,
  unverified: 401,
  misdirected: 404,
  too_slow: 408,
  too_large: 413,
  failed: 503,
};

function portProblem(port: number, error: NodeJS.ErrnoException): Problem {
  const cause = error.code === "EADDRINUSE" ? "another program uses it" : error.message;
  const message = `Port ${port} cannot be opened: ${cause}. Choose another, or end that program and save again. Orders are still polled.`;
  return { code: "not_allowed", message };
}

/** `contextOf` is a function, since the listener is itself a part of the context. */
export function createWebhookListener(contextOf: () => Context): WebhookListener {
  const underWay = new Set<Promise<void>>();
  // In memory, so that strangers cannot make the desk write to disk; and apart, so that they push out nothing genuine.
  const log = { taken: [] as DeliveryRecord[], refused: [] as DeliveryRecord[] };
  let serial = 0;
  let open: { server: Server; port: number } | null = null;
  let problem: Problem | null = null;
  let started = false;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const receipt = await receive(contextOf(), request);
    const status = HTTP_STATUSES[receipt.outcome];
    const records = status === 200 ? log.taken : log.refused;
    records.push({ ...receipt, serial: ++serial, at: now(contextOf()) });
    if (records.length > LIMITS.webhookLogRows) records.shift();
    // The reason is for the desk alone.
    response.writeHead(status, { connection: "close", "content-length": 0 }).end();
  }

  async function listen(port: number): Promise<void> {
    // Loaded on demand: importing it also loads all of Node's fetch, and few commands listen.
    const { createServer } = await import("node:http");
    const timeouts = { headersTimeout: LIMITS.webhookTimeoutMs, connectionsCheckingInterval: SECOND_MS };
    const server = createServer(timeouts, (request, response) => {
      const answering = answer(request, response).finally(() => underWay.delete(answering));
      underWay.add(answering);
    });
    server.maxConnections = LIMITS.webhookSockets;
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      open = { server, port };
    } catch (error) {
      problem = portProblem(port, error as NodeJS.ErrnoException);
    }
  }

  async function close(server: Server): Promise<void> {
    open = null;
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await Promise.all([closed, ...underWay]);
  }

  function refresh(): Promise<void> {
    const { db, turns } = contextOf();
    return turns.take("webhooks", async () => {
      const settings = started ? readSettings(db).webhooks : null;
      const port = settings?.enabled ? settings.port : null;
      problem = null;
      if (open && open.port !== port) await close(open.server);
      if (!open && port !== null) await listen(port);
    });
  }

  return {
    refresh,
    start() {
      started = true;
      return refresh();
    },
    stop() {
      started = false;
      return refresh();
    },
    state: () => ({
      listening: open !== null,
      problem,
      deliveries: [...log.taken, ...log.refused].sort((a, b) => b.serial - a.serial),
    }),
  };
}
