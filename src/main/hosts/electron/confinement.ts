import type { Session, WebContents } from "electron";
import { logError } from "../../diagnostics/log.ts";
import { openInBrowser } from "./links.ts";
import { isConsoleUrl } from "./scheme.ts";

/** The window shows the console and nothing else. */
export function confineContents(contents: WebContents): void {
  // On the next turn, since the page waits for these handlers to return.
  const handOver = (url: string) =>
    setImmediate(() => openInBrowser(contents, url).catch((error) => logError("window", error)));
  contents.on("will-navigate", (event) => {
    // A page that reloads itself passes through here too.
    if (isConsoleUrl(event.url)) return;
    event.preventDefault();
    handOver(event.url);
  });
  // The console has no frames, and its scheme never redirects.
  contents.on("will-frame-navigate", (event) => {
    if (!event.isMainFrame) event.preventDefault();
  });
  contents.on("will-redirect", (event) => event.preventDefault());
  contents.on("will-attach-webview", (event) => event.preventDefault());
  contents.setWindowOpenHandler(({ url }) => {
    handOver(url);
    return { action: "deny" };
  });
}

/** The copy buttons need the one permission that is granted. */
export function confineSession(session: Session): void {
  const isGranted = (permission: string, url = "") =>
    permission === "clipboard-sanitized-write" && isConsoleUrl(url);
  session.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(isGranted(permission, requestingUrl)),
  );
  session.setPermissionCheckHandler((_contents, permission, _origin, { requestingUrl }) =>
    isGranted(permission, requestingUrl),
  );
  // USB, HID and serial. Bluetooth is refused for as long as nothing listens to `select-bluetooth-device`.
  session.setDevicePermissionHandler(() => false);
  // Files leave through `files.save`, which the core checks.
  session.on("will-download", (event) => event.preventDefault());
  // It would fetch its dictionaries from Google.
  session.setSpellCheckerEnabled(false);
}
