import { parseArgs } from "node:util";
import { app, dialog, powerMonitor, session } from "electron";
import { toProblem } from "../../../shared/errors.ts";
import { createDesk, type Desk } from "../../workspace/desk.ts";
import { answerCalls } from "./calls.ts";
import { confineContents, confineSession } from "./confinement.ts";
import { showNotices } from "./notices.ts";
import { askWhereToSave } from "./save-dialog.ts";
import { declareScheme, serveScheme } from "./scheme.ts";
import { consoleWindow } from "./window.ts";

function dataOption(): string | undefined {
  // Not strict: Chromium's own switches come among the arguments.
  const { data } = parseArgs({
    args: process.argv.slice(1),
    options: { data: { type: "string" } },
    strict: false,
  }).values;
  return typeof data === "string" ? data : process.env.BUREAU_DATA;
}

/** Holds the exit back until an order that is being placed has its answer on disk. */
function closeBeforeQuitting(desk: Desk): void {
  let isClosing = false;
  app.on("will-quit", async (event) => {
    event.preventDefault();
    if (isClosing) return;
    isClosing = true;
    await desk.close().catch(console.error);
    app.exit();
  });
}

async function openConsole(): Promise<void> {
  const desk = createDesk({
    data: dataOption(),
    passphrase: process.env.BUREAU_PASSPHRASE || undefined,
    host: "electron",
    owner: { label: "the Bureau window", longRunning: true },
    poll: true,
    askWhereToSave,
  });
  closeBeforeQuitting(desk);
  confineSession(session.defaultSession);
  serveScheme();
  answerCalls(desk);
  powerMonitor.on("resume", () => desk.wake());

  const window = consoleWindow();
  desk.subscribe(window.send);
  showNotices(desk, window);
  await desk.resume();
  window.show();
  app.on("second-instance", () => window.show());
  app.on("activate", () => window.show());
}

export function startElectronHost(): void {
  if (!app.requestSingleInstanceLock()) {
    app.quit();
    return;
  }
  declareScheme();
  // Windows shows no notification for an application without an id.
  if (process.platform === "win32") app.setAppUserModelId(app.isPackaged ? "Bureau" : process.execPath);
  app.on("web-contents-created", (_event, contents) => confineContents(contents));
  app.on("window-all-closed", () => {
    if (process.platform !== "darwin") app.quit();
  });
  // Not awaited: Electron becomes ready only after its entry module has finished.
  app
    .whenReady()
    .then(openConsole)
    .catch((error) => {
      dialog.showErrorBox("Bureau could not start", toProblem(error).message);
      app.exit(1);
    });
}
