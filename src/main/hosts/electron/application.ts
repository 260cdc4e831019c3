import { parseArgs } from "node:util";
import { app, dialog, powerMonitor, session } from "electron";
import { toProblem } from "../../../shared/errors.ts";
import { logError } from "../../diagnostics/log.ts";
import { type OpenLog, openLog } from "../../diagnostics/log-files.ts";
import { createDesk } from "../../workspace/desk.ts";
import { locateWorkspaces, logFolder } from "../../workspace/locations.ts";
import { showBadge } from "./badge.ts";
import { answerCalls } from "./calls.ts";
import { hideOnClose } from "./closing.ts";
import { confineContents, confineSession } from "./confinement.ts";
import { carryOnAfterError, logCrashes, reopenAfterCrash } from "./crashes.ts";
import { offerEditing, setMenu } from "./menu.ts";
import { showNotices } from "./notices.ts";
import { guardQuitting } from "./quitting.ts";
import { askWhereToSave } from "./save-dialog.ts";
import { declareScheme, serveScheme } from "./scheme.ts";
import { showTray } from "./tray.ts";
import { createConsoleWindow } from "./window.ts";

/** The `appId` of electron-builder.yml, which the installer gives to the shortcut. */
const APP_ID = "app.bureau.console";

function dataOption(): string | undefined {
  // Not strict: Chromium's own switches come among the arguments.
  const { data } = parseArgs({
    args: process.argv.slice(1),
    options: { data: { type: "string" } },
    strict: false,
  }).values;
  return typeof data === "string" ? data : process.env.BUREAU_DATA;
}

async function openConsole(log: OpenLog): Promise<void> {
  const desk = createDesk({
    data: dataOption(),
    passphrase: process.env.BUREAU_PASSPHRASE || undefined,
    host: "electron",
    owner: { label: "the Bureau window", longRunning: true },
    poll: true,
    askWhereToSave,
    resolveProxy: (url) => session.defaultSession.resolveProxy(url),
  });
  confineSession(session.defaultSession);
  serveScheme();
  answerCalls(desk);
  powerMonitor.on("resume", () => desk.wake());

  const window = createConsoleWindow();
  const quitting = guardQuitting(desk, window, log);
  setMenu(desk, window);
  offerEditing(window);
  hideOnClose(desk, window, quitting);
  reopenAfterCrash(window);
  carryOnAfterError(window);
  desk.subscribe(window.send);
  showNotices(desk, window);

  await desk.resume();
  if (quitting.hasBegun()) return;
  window.load();
  showBadge(desk, window, showTray(window));
  app.on("second-instance", () => window.show());
  app.on("activate", () => window.show());
}

export function startElectronHost(): void {
  if (!app.requestSingleInstanceLock()) {
    app.quit();
    return;
  }
  const log = openLog(logFolder(locateWorkspaces(dataOption())), "electron");
  logCrashes();
  declareScheme();
  // Windows shows no notification for an id that no shortcut has. Before packaging, the program's path serves as one.
  if (process.platform === "win32") app.setAppUserModelId(app.isPackaged ? APP_ID : process.execPath);
  app.on("web-contents-created", (_event, contents) => confineContents(contents));
  // Not awaited: Electron becomes ready only after its entry module has finished.
  app
    .whenReady()
    .then(() => openConsole(log))
    .catch(async (error) => {
      logError("start", error);
      await log.close();
      dialog.showErrorBox("Bureau could not start", toProblem(error).message);
      app.exit(1);
    });
}
