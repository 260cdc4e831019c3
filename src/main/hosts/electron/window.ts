import { app, BrowserWindow, dialog, type MessageBoxOptions } from "electron";
import { EVENT_CHANNEL } from "../../../shared/contract/channels.ts";
import type { DeskEvent } from "../../../shared/contract/events.ts";
import { logError } from "../../diagnostics/log.ts";
import { builtPath } from "../build-output.ts";
import { followPlace, lastPlace } from "./place.ts";
import { CONSOLE_URL } from "./scheme.ts";

/** The console's one window. Closing only hides it, so it lives until Bureau quits. */
export interface ConsoleWindow {
  native: BrowserWindow;
  /** Loads the console afresh, at the board. */
  load(): void;
  /** Brings it forward, at `route` if one is given. */
  show(route?: string): void;
  send(event: DeskEvent): void;
  /** Resolves with the index of the button that was pressed. */
  ask(question: MessageBoxOptions): Promise<number>;
}

export function createConsoleWindow(): ConsoleWindow {
  const { bounds, isMaximized } = lastPlace();
  const native = new BrowserWindow({
    title: "Bureau",
    icon: builtPath("../resources/icon.png"),
    ...bounds,
    minWidth: Math.min(900, bounds.width),
    minHeight: Math.min(600, bounds.height),
    show: false,
    webPreferences: {
      preload: builtPath("preload/index.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // They would show what a locked page still holds.
      devTools: !app.isPackaged,
      spellcheck: false,
    },
  });
  followPlace(native);
  native.once("ready-to-show", () => {
    // Not sooner, since maximising shows the window.
    if (isMaximized) native.maximize();
    native.show();
  });

  function send(event: DeskEvent): void {
    if (!native.isDestroyed()) native.webContents.send(EVENT_CHANNEL, event);
  }

  function show(route?: string): void {
    if (native.isDestroyed()) return;
    if (native.isMinimized()) native.restore();
    native.show();
    native.focus();
    if (route) send({ type: "navigate", route });
  }

  return {
    native,
    send,
    show,
    load() {
      native.loadURL(CONSOLE_URL).catch((error) => {
        logError("window", error);
        show();
      });
    },
    async ask(question) {
      // On macOS a box without a visible parent blocks the process, and the poller with it.
      show();
      return (await dialog.showMessageBox(native, { title: "Bureau", noLink: true, ...question })).response;
    },
  };
}
