import { app, type BrowserWindow } from "electron";
import type { Desk } from "../../workspace/desk.ts";
import { recall, remember } from "./preferences.ts";
import type { Quitting } from "./quitting.ts";
import type { ConsoleWindow } from "./window.ts";

function waysBack(): string {
  if (process.platform === "darwin") return "from the Dock, or from its icon in the menu bar";
  // Nothing tells a program whether a Linux desktop shows its icon, and plain GNOME does not.
  const icon = process.platform === "win32" ? "beside the clock" : "in the tray, if your desktop has one";
  return `from its icon ${icon}, or by starting Bureau again`;
}

function hide(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  // Hiding a full-screen window would leave macOS showing a black screen.
  if (window.isFullScreen()) window.once("leave-full-screen", () => window.hide()).setFullScreen(false);
  else window.hide();
}

/** Hidden rather than closed, the page keeps its drafts. The idle lock is the core's, and falls all the same. */
export function hideOnClose(desk: Desk, window: ConsoleWindow, quitting: Quitting): void {
  let knowsOfTray = recall().knowsOfTray ?? false;

  async function explain(): Promise<void> {
    knowsOfTray = true;
    const pressed = await window.ask({
      type: "info",
      message: "Bureau keeps watching while its window is closed",
      detail: `It follows your orders, and tells you when one needs a person. Open the window ${waysBack()}. To stop it, choose Quit Bureau.`,
      buttons: ["Close the window", "Quit Bureau"],
      cancelId: 0,
    });
    remember({ knowsOfTray });
    if (pressed === 1) app.quit();
    else hide(window.native);
  }

  window.native.on("close", (event) => {
    if (quitting.hasBegun()) return;
    event.preventDefault();
    const workload = desk.workload.read();
    // With no workspace open there is nothing to watch. On macOS, a program outlives its window anyway.
    if (!workload && process.platform !== "darwin") setImmediate(() => app.quit());
    else if (workload && !knowsOfTray) void explain();
    else hide(window.native);
  });
}
