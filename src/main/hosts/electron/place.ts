// Electron's own `windowStatePersistence` is still marked as experimental.
import { type BrowserWindow, type Rectangle, screen } from "electron";
import { recall, remember } from "./preferences.ts";

const FIRST_SIZE = { width: 1360, height: 860 };
/** So much of the title bar must be on a display, for a pointer to drag the window by it. */
const GRIP = { width: 120, height: 10 };
const TITLE_BAR_HEIGHT = 30;
const SETTLE_MS = 500;

function overlap(startA: number, lengthA: number, startB: number, lengthB: number): number {
  return Math.min(startA + lengthA, startB + lengthB) - Math.max(startA, startB);
}

function isWithinReach({ x, y, width }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ workArea }) =>
        overlap(x, width, workArea.x, workArea.width) >= GRIP.width &&
        overlap(y, TITLE_BAR_HEIGHT, workArea.y, workArea.height) >= GRIP.height,
    );
}

function centred(size: Pick<Rectangle, "width" | "height">): Rectangle {
  const area = screen.getPrimaryDisplay().workArea;
  const [width, height] = [Math.min(size.width, area.width), Math.min(size.height, area.height)];
  return {
    x: area.x + Math.floor((area.width - width) / 2),
    y: area.y + Math.floor((area.height - height) / 2),
    width,
    height,
  };
}

export function lastPlace(): { bounds: Rectangle; isMaximized: boolean } {
  const { bounds, isMaximized = false } = recall();
  return { bounds: bounds && isWithinReach(bounds) ? bounds : centred(bounds ?? FIRST_SIZE), isMaximized };
}

/** Saves where the window is put, and fetches it back from a display that has gone. */
export function followPlace(window: BrowserWindow): void {
  let timer: NodeJS.Timeout | undefined;

  function save(): void {
    clearTimeout(timer);
    // A window that is put away does not tell truly whether it is maximised.
    if (window.isDestroyed() || !window.isVisible() || window.isMinimized()) return;
    remember({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() });
  }

  function saveSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(save, SETTLE_MS);
  }

  function fetchBack(): void {
    if (window.isDestroyed() || window.isMinimized() || window.isMaximized() || window.isFullScreen()) return;
    if (!isWithinReach(window.getBounds())) window.setBounds(centred(window.getBounds()));
  }

  window.on("move", saveSoon).on("resize", saveSoon).on("close", save).on("show", fetchBack);
  screen.on("display-removed", fetchBack);
}
