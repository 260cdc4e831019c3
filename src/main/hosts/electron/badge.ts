import { app, nativeImage } from "electron";
import type { Desk } from "../../workspace/desk.ts";
import type { Workload } from "../../workspace/workload.ts";
import { builtPath } from "../build-output.ts";
import type { ConsoleWindow } from "./window.ts";

function describe(workload: Workload | null): string {
  if (!workload) return "Not watching, as no workspace is open";
  const { needsPerson, isLive } = workload;
  const waiting = needsPerson === 1 ? "1 thing needs" : `${needsPerson.toLocaleString("en")} things need`;
  return `${needsPerson === 0 ? "Nothing needs" : waiting} a person${isLive ? "" : " (practice desk)"}`;
}

/** Shows how much needs a person, and nothing of what it is, since it also shows while the console is locked. */
export function showBadge(
  desk: Desk,
  { native }: ConsoleWindow,
  setTrayStatus: (status: string) => void,
): void {
  let shown = { count: 0, status: "" };

  function draw(): void {
    const { count, status } = shown;
    if (process.platform !== "win32") app.setBadgeCount(count);
    else if (!native.isDestroyed()) {
      const mark = count > 0 ? nativeImage.createFromPath(builtPath("../resources/badge.png")) : null;
      native.setOverlayIcon(mark, status);
    }
  }

  // A hidden window loses its taskbar button, and the mark with it.
  native.on("show", draw);
  desk.workload.follow((workload) => {
    const status = describe(workload);
    // Setting the tray's menu would close it under the pointer.
    if (status === shown.status) return;
    shown = { count: workload?.needsPerson ?? 0, status };
    setTrayStatus(status);
    draw();
  });
}
