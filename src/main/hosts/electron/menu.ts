import { app, type MenuItemConstructorOptions as Item, Menu } from "electron";
import type { Desk } from "../../workspace/desk.ts";
import { openLogFolder, saveDiagnostics } from "./support.ts";
import type { ConsoleWindow } from "./window.ts";

/** In the side bar's order. The page turns away a role that may not see one. */
const SCREENS = [
  ["Board", "/"],
  ["Approvals", "/approvals"],
  ["Customers", "/customers"],
  ["Back office", "/back-office"],
  ["History", "/history"],
] as const;
const SEPARATOR: Item = { type: "separator" };

function viewItems(): Item[] {
  return [
    { role: "reload" },
    ...(app.isPackaged ? [] : [{ role: "toggleDevTools" } as const]),
    SEPARATOR,
    { role: "resetZoom" },
    { role: "zoomIn" },
    // The role's own key needs Shift on most keyboards.
    { role: "zoomIn", accelerator: "CmdOrCtrl+=", visible: false },
    { role: "zoomOut" },
    SEPARATOR,
    { role: "togglefullscreen" },
  ];
}

function macApplicationMenu(settings: Item): Item {
  return {
    label: "Bureau",
    submenu: [
      { role: "about" },
      SEPARATOR,
      settings,
      SEPARATOR,
      { role: "services" },
      SEPARATOR,
      { role: "hide" },
      { role: "hideOthers" },
      { role: "unhide" },
      SEPARATOR,
      { role: "quit" },
    ],
  };
}

export function setMenu(desk: Desk, window: ConsoleWindow): void {
  const isMac = process.platform === "darwin";
  const goTo = (label: string, key: string | number, route: string): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => window.show(route),
  });
  const overlay = (label: string, key: string, command: "shortcuts" | "palette"): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click() {
      window.show();
      window.send({ type: "menu", command });
    },
  });
  const settings = goTo("Settings…", ",", "/settings");
  const close: Item = { role: "close", label: "Close window" };
  const quit: Item = { role: "quit", label: "Quit Bureau", accelerator: "Ctrl+Q" };
  const menus: Item[] = [
    ...(isMac ? [macApplicationMenu(settings)] : []),
    {
      label: "&File",
      submenu: [
        goTo("New order", "N", "/new"),
        SEPARATOR,
        ...(isMac ? [close] : [settings, SEPARATOR, close, quit]),
      ],
    },
    { role: "editMenu", label: "&Edit" },
    { label: "&View", submenu: viewItems() },
    {
      label: "&Go",
      submenu: [
        // The page has this key itself.
        { ...overlay("Find…", "K", "palette"), registerAccelerator: false },
        SEPARATOR,
        ...SCREENS.map(([label, route], index) => goTo(label, index + 1, route)),
      ],
    },
    ...(isMac ? [{ role: "windowMenu" } as const] : []),
    {
      role: "help",
      label: "&Help",
      submenu: [
        overlay("Keyboard shortcuts", "/", "shortcuts"),
        SEPARATOR,
        { label: "Save diagnostics…", click: () => saveDiagnostics(desk, window) },
        { label: "Open logs folder", click: () => openLogFolder(desk, window) },
        ...(isMac ? [] : [SEPARATOR, { role: "about", label: "About Bureau" } as const]),
      ],
    },
  ];
  // Linux shows only what is set here.
  app.setAboutPanelOptions({ applicationName: "Bureau", applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus));
}

/** Electron has no menu under the right button, and people paste addresses with it. */
export function offerEditing({ native }: ConsoleWindow): void {
  native.webContents.on("context-menu", (_event, { isEditable, editFlags }) => {
    if (!isEditable && !editFlags.canCopy) return;
    const copy: Item = { role: "copy", enabled: editFlags.canCopy };
    const cut: Item = { role: "cut", enabled: editFlags.canCut };
    const paste: Item = { role: "paste", enabled: editFlags.canPaste };
    const items = isEditable ? [cut, copy, paste, SEPARATOR, { role: "selectAll" } as const] : [copy];
    Menu.buildFromTemplate(items).popup({ window: native });
  });
}
