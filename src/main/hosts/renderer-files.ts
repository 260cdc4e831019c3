import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { getMimeType } from "hono/utils/mime";
import { contentPolicy, NONCE_PLACEHOLDER } from "./content-policy.ts";

const PAGE = "/index.html";
/** No part starts with a dot, and none holds an escape or a backslash, so no path leaves the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

/** Answers a request for one of the built renderer's files, for both console hosts. `path` is a URL's. */
export async function serveRendererFile(folder: string, path: string): Promise<Response> {
  const file = path === "/" ? PAGE : path;
  const bytes = PLAIN_PATH.test(file) ? await readFile(join(folder, file)).catch(() => null) : null;
  if (!bytes) return new Response("There is no such file.", { status: 404 });

  const nonce = randomBytes(16).toString("base64");
  const body = file === PAGE ? bytes.toString().replaceAll(NONCE_PLACEHOLDER, nonce) : bytes;
  return new Response(body, {
    headers: {
      "Content-Type": getMimeType(file) ?? "application/octet-stream",
      "Content-Security-Policy": contentPolicy(nonce),
      // An asset's name holds the hash of its content.
      "Cache-Control": file.startsWith("/assets/") ? "private, max-age=31536000, immutable" : "no-store",
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Resource-Policy": "same-origin",
      "Referrer-Policy": "no-referrer",
      "X-Content-Type-Options": "nosniff",
    },
  });
}
