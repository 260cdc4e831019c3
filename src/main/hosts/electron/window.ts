import { BrowserWindow } from "electron";
import { EVENT_CHANNEL } from "../../../shared/contract/channels.ts";
import type { DeskEvent } from "../../../shared/contract/events.ts";
import { builtPath } from "../build-output.ts";
import { CONSOLE_URL } from "./scheme.ts";

/** The console's one window. On macOS it may be closed while the desk runs on. */
export interface ConsoleWindow {
  /** Opens it or brings it forward, at `route` if one is given. */
  show(route?: string): void;
  send(event: DeskEvent): void;
}

function openWindow(route: string | undefined): BrowserWindow {
  const window = new BrowserWindow({
    title: "Bureau",
    width: 1360,
    height: 860,
    minWidth: 900,
    minHeight: 600,
    show: false,
    autoHideMenuBar: true,
    webPreferences: {
      preload: builtPath("preload/index.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // The spelling checker would download its dictionaries.
      spellcheck: false,
    },
  });
  window.once("ready-to-show", () => window.show());
  window.loadURL(route ? `${CONSOLE_URL}#${route}` : CONSOLE_URL).catch(console.error);
  return window;
}

export function consoleWindow(): ConsoleWindow {
  let window: BrowserWindow | undefined;
  const send = (event: DeskEvent) => {
    if (window && !window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  return {
    send,
    show(route) {
      if (!window || window.isDestroyed()) {
        window = openWindow(route);
        return;
      }
      if (window.isMinimized()) window.restore();
      window.show();
      window.focus();
      if (route) send({ type: "navigate", route });
    },
  };
}
