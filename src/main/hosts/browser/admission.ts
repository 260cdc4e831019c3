import { hash, timingSafeEqual } from "node:crypto";
import type { HttpBindings } from "@hono/node-server";
import type { MiddlewareHandler } from "hono";

/** Digests have one length, so the time taken tells nothing about the secret. */
function isSecret(offered: string, secret: string): boolean {
  return timingSafeEqual(hash("sha256", offered, "buffer"), hash("sha256", secret, "buffer"));
}

/**
 * Lets in only this launch's own pages. The secret is the first part of every path: unlike a cookie, that
 * is not sent to the other ports of this computer.
 */
export function admission(secret: string): MiddlewareHandler<{ Bindings: HttpBindings }> {
  return async (context, next) => {
    const { localPort } = context.env.incoming.socket;
    const { host, origin } = context.req.header();
    // A foreign name that resolves to this computer would make a foreign page count as our own.
    const ownHosts = ["127.0.0.1", "localhost"].map((name) => new URL(`http://${name}:${localPort}`).host);
    if (!ownHosts.includes(host ?? "")) return context.text("Bureau answers at 127.0.0.1 only.", 403);
    if (origin !== undefined && origin !== `http://${host}`) {
      return context.text("Bureau answers its own pages only.", 403);
    }
    // Browsers ask for this unbidden, and log a refusal as an error.
    if (context.req.path === "/favicon.ico") return context.body(null, 204);
    if (!isSecret(context.req.path.split("/")[1] ?? "", secret)) {
      return context.text("Open the whole address that Bureau printed. It is new at every start.", 403);
    }
    return next();
  };
}
