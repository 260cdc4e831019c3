import { resolve } from "node:path";
import type { Command } from "commander";
import { toProblem } from "../../../../shared/errors.ts";
import { openWorkspace, perform, signIn } from "../session.ts";
import { refuseWorkspaceFile } from "./backup.ts";

function saveDiagnostics(file: string, _options: unknown, command: Command): Promise<void> {
  refuseWorkspaceFile(file);
  return perform(command, "nothing", async (session) => {
    // A workspace that does not open is the likeliest reason to want the file.
    const opened = await openWorkspace(session).catch(toProblem);
    if ("seat" in opened && opened.seat.phase === "vacant") await signIn(session);
    const warnings = "code" in opened ? [`The file tells little of the workspace. ${opened.message}`] : [];
    const { file: held } = await session.ask("diagnostics.create", {});
    await session.files.saveAs(held.id, file);
    return {
      json: { file: resolve(file), bytes: held.bytes, warnings },
      lines: [`Saved the diagnostics as ${file}`],
      warnings,
    };
  });
}

export function addDiagnosticsCommand(program: Command): void {
  program
    .command("diagnostics <file>")
    .description("save a file for support, with no secrets and no personal data")
    .action(saveDiagnostics);
}
