import type { Command } from "commander";
import { perform } from "../session.ts";
import { facts } from "../table.ts";
import { count } from "../wording.ts";

function verify({ head: path }: { head?: string }, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask, files }) => {
    const headFileId = path === undefined ? undefined : (await files.offer(path)).id;
    const verdict = await ask("audit.verify", { headFileId });
    const { problem, entries, head } = verdict;
    if (problem)
      return { json: verdict, lines: [], problem: { code: "workspace_damaged", message: problem } };
    const vouched = head ? [`The exported head agrees with it, at entry ${head.entries}.`] : [];
    return {
      json: verdict,
      lines: [`The audit chain is whole: ${count(entries, "entry", "entries")}.`, ...vouched],
    };
  });
}

function showHead(_options: unknown, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask }) => {
    const head = await ask("audit.head", {});
    return { json: head, lines: facts({ Entries: String(head.entries), Hash: head.hash }) };
  });
}

export function addAuditCommands(program: Command): void {
  const audit = program.command("audit").description("examine the audit log");
  audit
    .command("verify")
    .description("check that no entry, order or dossier was changed or removed")
    .option(
      "--head <file>",
      "what `audit head` printed earlier, so that a cut-off or rewritten log shows too",
    )
    .action(verify);
  audit.command("head").description("print the end of the chain, to keep somewhere else").action(showHead);
}
