import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Command } from "commander";
import type { Restored } from "../../../../shared/contract/backups.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { describeBytes } from "../../../../shared/files.ts";
import { askHidden, canPrompt } from "../prompt.ts";
import type { Report } from "../report.ts";
import { perform } from "../session.ts";
import { moment } from "../wording.ts";

const WORKSPACE_FILE = /^(workspace\.json|bureau\.(db|db-wal|db-shm|key|vault|\w+\.lock))$/i;

/** A slip of the shell's completion must not put a copy in the place of the workspace itself. */
export function refuseWorkspaceFile(file: string): void {
  const path = existsSync(file) ? realpathSync(file) : resolve(file);
  if (WORKSPACE_FILE.test(basename(path)) && existsSync(resolve(dirname(path), "workspace.json"))) {
    throw new BureauError(
      "not_allowed",
      `${file} is a part of a workspace. Nothing was written. Name another file.`,
    );
  }
}

function backUp(file: string, _options: unknown, command: Command): Promise<void> {
  refuseWorkspaceFile(file);
  return perform(command, "read", async ({ ask, files }) => {
    const { file: held, madeAt, warnings } = await ask("backups.create", {});
    await files.saveAs(held.id, file);
    return {
      json: { file: resolve(file), bytes: held.bytes, madeAt, warnings },
      lines: [`Saved a backup of ${describeBytes(held.bytes)} as ${file}`],
      warnings,
    };
  });
}

async function withPassphrase<Value>(work: (passphrase?: string) => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof BureauError && error.code === "passphrase_required" && canPrompt())) throw error;
    return work(await askHidden("Passphrase: "));
  }
}

function restoredReport({ state, madeAt, warnings }: Restored, keptIn?: string): Report {
  const { kind, folder, keys } = state;
  return {
    json: { kind, folder, keys, madeAt, warnings, keptIn },
    lines: [
      `Restored the ${kind} workspace in ${folder}, as it was at ${moment(madeAt)}.`,
      "Orders that were placed after that are not in it: find them with `bureau reconcile` before placing any again.",
      keptIn
        ? `The damaged files are in ${keptIn}`
        : "Do not run it beside the workspace that it was copied from.",
    ],
    warnings,
  };
}

function restore(file: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "create", async ({ ask, files }) => {
    const { id: fileId } = await files.offer(file);
    return restoredReport(
      await withPassphrase((passphrase) => ask("backups.restore", { fileId, passphrase })),
    );
  });
}

function recover(_options: unknown, command: Command): Promise<void> {
  return perform(command, "create", async ({ ask }) => {
    const recovered = await withPassphrase((passphrase) => ask("backups.recover", { passphrase }));
    return restoredReport(recovered, recovered.keptIn);
  });
}

export function addBackupCommands(program: Command): void {
  program
    .command("backup <file>")
    .description("save an encrypted copy of the workspace, also while the console runs")
    .action(backUp);
  program
    .command("restore <file>")
    .description("make a workspace from a backup, in an empty --data")
    .action(restore);
  program
    .command("recover")
    .description("replace a damaged database with the last good automatic backup")
    .action(recover);
}
