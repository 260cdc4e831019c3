import { shell } from "electron";
import type { Result } from "../../../shared/contract/index.ts";
import type { Desk } from "../../workspace/desk.ts";
import type { ConsoleWindow } from "./window.ts";

/** Says why a call failed, and gives undefined then. */
async function shown<Value>(
  window: ConsoleWindow,
  message: string,
  answer: Promise<Result<Value>>,
): Promise<Value | undefined> {
  const result = await answer;
  if (result.ok) return result.value;
  await window.ask({ type: "error", message, detail: result.error.message });
  return undefined;
}

/** Without the page, which may be what is broken. */
export async function saveDiagnostics(desk: Desk, window: ConsoleWindow): Promise<void> {
  const failure = "The diagnostics were not saved";
  const made = await shown(window, failure, desk.call("diagnostics.create", {}));
  if (!made) return;
  const { id } = made.file;
  window.show();
  await shown(window, failure, desk.call("files.save", { id }));
  await desk.call("files.release", { id });
}

export async function openLogFolder(desk: Desk, window: ConsoleWindow): Promise<void> {
  const message = "The logs folder was not opened";
  const logs = await shown(window, message, desk.call("diagnostics.logFolder", {}));
  const cause = logs && (await shell.openPath(logs.folder));
  if (cause) await window.ask({ type: "error", message, detail: `${logs.folder}: ${cause}` });
}
