import { app, type MessageBoxOptions, powerMonitor } from "electron";
import { logError } from "../../diagnostics/log.ts";
import type { OpenLog } from "../../diagnostics/log-files.ts";
import type { Desk } from "../../workspace/desk.ts";
import type { Workload } from "../../workspace/workload.ts";
import { interruption } from "../cli/interruption.ts";
import type { ConsoleWindow } from "./window.ts";

export interface Quitting {
  /** Nothing will stop it now, so the window may close for good. */
  hasBegun(): boolean;
}

const [STAY, QUIT] = [0, 1];

function orders(count: number): string {
  return count === 1 ? "An order is" : `${count.toLocaleString("en")} orders are`;
}

/** Null where quitting needs no word. A practice desk always has orders to watch, and no money in them. */
function warningFor({ placing, watched, isLive }: Workload): MessageBoxOptions | null {
  if (placing > 0) {
    return {
      type: "warning",
      message: `${orders(placing)} being placed`,
      detail:
        "The provider has not answered yet. If you quit, Bureau waits for the answer and saves it, but you will not see it until you start Bureau again. Do not place the order a second time.",
      buttons: ["Keep Bureau open", "Quit after the answer"],
    };
  }
  if (watched === 0 || !isLive) return null;
  return {
    type: "question",
    message: `${orders(watched)} still being watched`,
    detail:
      "Orders go on at their providers, but nobody is told if one needs a person until Bureau runs again. Closing only the window keeps the watch.",
    buttons: ["Keep watching", "Quit Bureau"],
  };
}

/** Every way out but a kill waits until an order that is being placed has its answer on disk. */
export function guardQuitting(desk: Desk, window: ConsoleWindow, log: OpenLog): Quitting {
  let phase: "running" | "asking" | "agreed" | "closing" = "running";
  const hasBegun = () => phase === "agreed" || phase === "closing";

  async function closeAndExit(): Promise<void> {
    if (phase === "closing") return;
    phase = "closing";
    await desk.close().catch((error) => logError("close", error));
    await log.close();
    app.exit();
  }

  async function ask(warning: MessageBoxOptions): Promise<void> {
    phase = "asking";
    const pressed = await window.ask({ ...warning, defaultId: STAY, cancelId: STAY }).catch(() => QUIT);
    if (hasBegun()) return;
    phase = pressed === QUIT ? "agreed" : "running";
    if (pressed === QUIT) app.quit();
  }

  app.on("before-quit", (event) => {
    if (hasBegun()) return;
    const workload = desk.workload.read();
    const warning = workload && warningFor(workload);
    if (phase === "asking" || warning) event.preventDefault();
    if (phase === "asking") window.show();
    else if (warning) void ask(warning);
    else phase = "agreed";
  });
  // A page's objection would end the quitting without a word.
  window.native.webContents.on("will-prevent-unload", (event) => event.preventDefault());
  app.on("will-quit", (event) => {
    event.preventDefault();
    void closeAndExit();
  });

  // From here on the system is asking, and nobody may be there to answer a question.
  void interruption().then(closeAndExit);
  // Electron's types leave out the event that its documentation describes.
  powerMonitor.on("shutdown", (event?: Electron.Event) => {
    event?.preventDefault();
    void closeAndExit();
  });
  // Windows sends neither quit event at a shutdown or a log-off, and ends the process soon after `session-end`.
  window.native.on("session-end", closeAndExit).on("query-session-end", (event) => {
    if (!desk.workload.read()?.placing) return;
    event.preventDefault();
    void closeAndExit();
  });
  return { hasBegun };
}
