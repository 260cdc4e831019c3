import { Command, CommanderError } from "commander";
import manifest from "../../../../package.json" with { type: "json" };
import { toProblem } from "../../../shared/errors.ts";
import { addAddressCommands } from "./commands/address.ts";
import { addApprovalCommands } from "./commands/approval.ts";
import { addAuditCommands } from "./commands/audit.ts";
import { addBackupCommands } from "./commands/backup.ts";
import { addBundleCommands } from "./commands/bundle.ts";
import { addConnectionCommands } from "./commands/connection.ts";
import { addCustomerCommands } from "./commands/customer.ts";
import { addDiagnosticsCommand } from "./commands/diagnostics.ts";
import { addHistoryCommands } from "./commands/history.ts";
import { addListCommands } from "./commands/lists.ts";
import { addOrderCommands } from "./commands/order.ts";
import { addOwnersCommand } from "./commands/owners.ts";
import { addQuoteCommand } from "./commands/quote.ts";
import { addReconcileCommand } from "./commands/reconcile.ts";
import { addReportCommand } from "./commands/report.ts";
import { addServeCommand } from "./commands/serve.ts";
import { addStaffCommands } from "./commands/staff.ts";
import { addWorkspaceCommands } from "./commands/workspace.ts";
import { folderName } from "./options.ts";
import { type Report, show } from "./report.ts";

const COMMAND_GROUPS = [
  addWorkspaceCommands,
  addServeCommand,
  addBackupCommands,
  addBundleCommands,
  addStaffCommands,
  addConnectionCommands,
  addQuoteCommand,
  addOrderCommands,
  addApprovalCommands,
  addReconcileCommand,
  addHistoryCommands,
  addReportCommand,
  addAuditCommands,
  addCustomerCommands,
  addListCommands,
  addAddressCommands,
  addOwnersCommand,
  addDiagnosticsCommand,
];

/** Commander ends by throwing, after help and the version as well as after a mistake. */
function usageReport(error: CommanderError, written: string): Report {
  const lines = written.trimEnd().split("\n");
  if (error.code === "commander.version") return { json: { version: manifest.version }, lines };
  if (error.exitCode === 0) return { json: { help: written }, lines };
  if (error.code === "commander.help") {
    return {
      json: {},
      lines: [],
      warnings: [...lines, ""],
      problem: { code: "usage", message: "Name a command." },
    };
  }
  const mistake = error.message
    .replace(/^error: (.)/, (_, first: string) => first.toUpperCase())
    // What follows an unknown option, or stands where nothing should, may be a secret.
    .replace(/^(Unknown option '[^=']*)=.*'/s, "$1'")
    .replace(/^(Too many arguments.* but got \d+).*/s, "$1.")
    .replace(/\n/g, " ")
    .replace(/(?<![.)])$/, ".");
  return {
    json: {},
    lines: [],
    problem: { code: "usage", message: `${mistake} Add --help to see the usage.` },
  };
}

export async function runCommandLine(args: string[]): Promise<void> {
  let written = "";
  const collect = (text: string) => {
    written += text;
  };
  const program = new Command("bureau")
    .description("The console of a crypto exchange desk, for scripts.")
    .option("--data <folder>", "the workspace (or set BUREAU_DATA)", folderName)
    .option("--bundle <file>", "read a review bundle in the place of a workspace")
    .option("--json", "print one JSON value, and nothing else, on standard output")
    .version(manifest.version, "--version", "print the version")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: collect, writeErr: collect })
    .exitOverride();
  for (const addGroup of COMMAND_GROUPS) addGroup(program);

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    const report =
      error instanceof CommanderError
        ? usageReport(error, written)
        : { json: {}, lines: [], problem: toProblem(error) };
    // Not from the parsed options: the mistake may have come before this one was reached.
    show(report, args.includes("--json"));
  }
}
