import { app } from "electron";
import { log, logError } from "../../diagnostics/log.ts";
import type { ConsoleWindow } from "./window.ts";

export function logCrashes(): void {
  // Electron only prints these, to a terminal that a packaged program does not have.
  process.on("unhandledRejection", (error) => logError("promise", error));
  app.on("render-process-gone", (_event, _contents, { reason, exitCode }) =>
    log({ event: "process.gone", process: "window", reason, exitCode }),
  );
  app.on("child-process-gone", (_event, { type, reason, exitCode }) =>
    log({ event: "process.gone", process: type.toLowerCase().replaceAll(" ", "-"), reason, exitCode }),
  );
}

/** A person is asked first, so that a page which dies on loading cannot spin, and nobody repeats an order blindly. */
export function reopenAfterCrash(window: ConsoleWindow): void {
  let hasBeenSeen = false;
  window.native.once("show", () => {
    hasBeenSeen = true;
  });

  async function offer(): Promise<void> {
    const pressed = await window.ask({
      type: "error",
      message: "Bureau's window stopped",
      detail:
        "Orders are still being watched, and what was saved is safe. If you were placing an order, look for it on the board before you place it again.",
      buttons: ["Open the board", "Quit Bureau"],
      cancelId: 0,
    });
    // Also before quitting, which the person may yet think better of.
    window.load();
    if (pressed === 1) app.quit();
  }

  window.native.webContents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "clean-exit" || window.native.isDestroyed()) return;
    // A page that died before its first paint would leave the window unseen for good.
    const wasPutAway = hasBeenSeen && !window.native.isVisible();
    if (wasPutAway && !window.native.isMinimized()) window.native.once("show", offer);
    else void offer();
  });
}

/** Electron carries on too, but behind a box that blocks the process, and so the poller, until someone closes it. */
export function carryOnAfterError(window: ConsoleWindow): void {
  let isTold = false;
  process.on("uncaughtException", () => {
    if (isTold) return;
    isTold = true;
    void window.ask({
      type: "error",
      message: "Bureau met an unexpected error",
      detail: "What was saved is safe. Choose Help › Save diagnostics, then quit Bureau and start it again.",
    });
  });
}
