import { Menu, Tray } from "electron";
import { builtPath } from "../build-output.ts";
import type { ConsoleWindow } from "./window.ts";

/** Returns the function that sets what the icon says. Hold on to it: a tray that is garbage-collected vanishes. */
export function showTray(window: ConsoleWindow): (status: string) => void {
  // macOS tints an image whose name ends in Template. Electron finds the @2x files by itself.
  const tray = new Tray(
    builtPath(`../resources/${process.platform === "darwin" ? "trayTemplate" : "tray"}.png`),
  );
  // On macOS a click opens the menu.
  if (process.platform !== "darwin") tray.on("click", () => window.show());
  return (status) => {
    tray.setToolTip(`Bureau: ${status}`);
    // Some Linux trays show no tooltip and report no click, and none notices a change to a menu that it has.
    tray.setContextMenu(
      Menu.buildFromTemplate([
        { label: status, enabled: false },
        { label: "Open Bureau", click: () => window.show() },
        { type: "separator" },
        { label: "Quit Bureau", role: "quit" },
      ]),
    );
  };
}
