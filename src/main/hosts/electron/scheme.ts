import { protocol } from "electron";
import { builtPath } from "../build-output.ts";
import { serveRendererFile } from "../renderer-files.ts";

const SCHEME = "bureau";
export const CONSOLE_URL = `${SCHEME}://console/`;

/** Compares text, because Node gives every URL of a custom scheme the origin "null". */
export function isConsoleUrl(url: string): boolean {
  return url.startsWith(CONSOLE_URL);
}

/** Must run before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
}

export function serveScheme(): void {
  const folder = builtPath("renderer");
  protocol.handle(SCHEME, ({ url }) =>
    isConsoleUrl(url)
      ? serveRendererFile(folder, new URL(url).pathname)
      : new Response(null, { status: 404 }),
  );
}
