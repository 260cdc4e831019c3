import { join } from "node:path";
import { app, BrowserWindow, dialog, type SaveDialogOptions } from "electron";

/** Null if the person thought better of it. */
export async function askWhereToSave(name: string): Promise<string | null> {
  const options: SaveDialogOptions = {
    defaultPath: join(app.getPath("downloads"), name),
    properties: ["createDirectory", "showOverwriteConfirmation"],
  };
  const [window] = BrowserWindow.getAllWindows();
  const { canceled, filePath } = await (window
    ? dialog.showSaveDialog(window, options)
    : dialog.showSaveDialog(options));
  return canceled ? null : filePath;
}
