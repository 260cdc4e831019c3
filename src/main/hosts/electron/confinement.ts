import { type Session, shell, type WebContents } from "electron";
import { isConsoleUrl } from "./scheme.ts";

function openInBrowser(url: string): void {
  const link = URL.parse(url);
  if (link?.protocol === "https:") shell.openExternal(link.href).catch(console.error);
}

/** The window shows the console and nothing else. An https link goes to the system's browser. */
export function confineContents(contents: WebContents): void {
  contents.on("will-navigate", (event) => {
    // A page that reloads itself passes through here too.
    if (isConsoleUrl(event.url)) return;
    event.preventDefault();
    openInBrowser(event.url);
  });
  contents.on("will-attach-webview", (event) => event.preventDefault());
  contents.setWindowOpenHandler(({ url }) => {
    openInBrowser(url);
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
}
