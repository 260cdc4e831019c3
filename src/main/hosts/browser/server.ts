import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener, type HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { z } from "zod";
import type { Result } from "../../../shared/contract/index.ts";
import { BureauError, type ErrorCode } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import type { HostedDesk } from "../hosted-desk.ts";
import { serveRendererFile } from "../renderer-files.ts";
import { admission } from "./admission.ts";
import { streamEvents } from "./event-stream.ts";

export interface BrowserHost {
  /** Holds this launch's secret. */
  url: string;
  close(): Promise<void>;
}

const callSchema = z.object({ name: z.string(), input: z.unknown() });

function refusal(code: ErrorCode, message: string): Result<never> {
  return { ok: false, error: { code, message } };
}

function routes(desk: HostedDesk, rendererFolder: string, secret: string): Hono<{ Bindings: HttpBindings }> {
  const tooLarge = refusal("too_large", `A call holds at most ${LIMITS.callBytes} bytes. Nothing was done.`);
  return new Hono<{ Bindings: HttpBindings }>()
    .use(admission(secret))
    .post(
      "/:secret/call",
      bodyLimit({ maxSize: LIMITS.callBytes, onError: (context) => context.json(tooLarge, 413) }),
      async (context) => {
        const call = callSchema.safeParse(await context.req.json().catch(() => null));
        if (!call.success) return context.json(refusal("usage", "A call is JSON: a name and an input."), 400);
        return Response.json(await desk.dispatch(call.data.name, call.data.input));
      },
    )
    .get("/:secret/events", (context) => {
      streamEvents(desk, context.env.outgoing);
      return RESPONSE_ALREADY_SENT;
    })
    .get("/:secret", (context) => context.redirect(`/${secret}/`))
    .get("*", (context) => serveRendererFile(rendererFolder, context.req.path.slice(secret.length + 1)));
}

/** Serves the console on loopback. Port 0 takes any that is free. */
export async function startBrowserHost(
  desk: HostedDesk,
  { port, rendererFolder }: { port: number; rendererFolder: string },
): Promise<BrowserHost> {
  const secret = randomBytes(20).toString("hex");
  const app = routes(desk, rendererFolder, secret);
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "another program uses it" : error.message;
    throw new BureauError("not_allowed", `Port ${port} cannot be opened: ${cause}. Choose another port.`);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${secret}/`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
