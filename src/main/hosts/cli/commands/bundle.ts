import { resolve } from "node:path";
import type { Command } from "commander";
import { type BundleLabel, describeBundle } from "../../../../shared/bundle.ts";
import type { Period } from "../../../../shared/period.ts";
import { bundlePassphrase } from "../bundle-passphrase.ts";
import { withPeriodOptions } from "../order-filter.ts";
import { openBundleFile, perform } from "../session.ts";
import { facts } from "../table.ts";
import { count, moment } from "../wording.ts";
import { refuseWorkspaceFile } from "./backup.ts";

function labelLines(label: BundleLabel): string[] {
  const { madeAt, madeBy, orders, head } = label;
  return [
    describeBundle(label),
    ...facts({
      Made: `${moment(madeAt)} by ${madeBy}`,
      Orders: String(orders),
      Head: `entry ${head.entries}, hash ${head.hash}`,
    }),
  ];
}

async function create(file: string, options: Period & { desk: string }, command: Command): Promise<void> {
  refuseWorkspaceFile(file);
  // Before the workspace is claimed, since a person may take a while to type it.
  const passphrase = await bundlePassphrase({ isNew: true });
  return perform(command, "write", async ({ ask, files }) => {
    const { file: held, label, warnings } = await ask("bundles.create", { ...options, passphrase });
    await files.saveAs(held.id, file);
    return {
      json: { file: resolve(file), ...label },
      lines: [...labelLines(label), `Saved as ${file}`],
      warnings,
    };
  });
}

function open(file: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "nothing", async (session) => {
    const { bundle, state } = await openBundleFile(session, file);
    const { problem, entries } = bundle;
    const json = { ok: problem === null, kind: state.kind, ...bundle };
    const lines = [
      ...labelLines(bundle),
      ...(state.kind === "practice" ? ["It is of a practice desk."] : []),
    ];
    if (problem)
      return { json, lines, problem: { code: "file_damaged", message: `It does not verify. ${problem}` } };
    const verified = `It verifies: its orders agree with ${count(entries, "audit entry", "audit entries")}, which lead to that head.`;
    return {
      json,
      lines: [
        ...lines,
        verified,
        "Read it by adding --bundle FILE to a command, such as `order list` or `serve`.",
      ],
    };
  });
}

export function addBundleCommands(program: Command): void {
  const bundle = program.command("bundle").description("hand a period's orders to a reviewer");
  withPeriodOptions(bundle.command("create <file>"))
    .description("save the orders and their audit trail under a passphrase from standard input")
    .requiredOption("--desk <name>", "whose orders these are, as the reviewer will see it")
    .action(create);
  bundle
    .command("open <file>")
    .description("verify a bundle and say what it holds; needs no workspace")
    .action(open);
}
