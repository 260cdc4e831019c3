import type { Command } from "commander";
import { APPROVAL_STATE_LABELS, type Approval } from "../../../../shared/approvals.ts";
import { placementReport } from "../order-report.ts";
import type { Report } from "../report.ts";
import { perform } from "../session.ts";
import { facts } from "../table.ts";
import { moment } from "../wording.ts";

function requestLines({
  id,
  title,
  askedBy,
  askedAt,
  reasons,
  warnings,
  parts,
  fingerprint,
}: Approval): string[] {
  return [
    `Request ${id}: ${title}`,
    `Asked by ${askedBy.name}, ${moment(askedAt)}.`,
    ...reasons,
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...parts.flatMap((part) => [
      part.title,
      ...part.facts.map(
        ({ label, value, before }) => `  ${label}: ${value}${before ? ` (was: ${before})` : ""}`,
      ),
    ]),
    `To approve exactly this: bureau approval approve ${id} --fingerprint ${fingerprint}`,
    "",
  ];
}

function endReport(approval: Approval): Report {
  const { id, state, title, ending } = approval;
  return {
    json: approval,
    lines: [
      `Request ${id}: ${APPROVAL_STATE_LABELS[state]}`,
      ...facts({ What: title, Reason: ending?.reason }),
    ],
  };
}

function list(_options: unknown, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask }) => {
    const inbox = await ask("approvals.list", {});
    const lines = inbox.waiting.flatMap(requestLines).slice(0, -1);
    return { json: inbox, lines: lines.length > 0 ? lines : ["Nothing waits for approval."] };
  });
}

function approve(id: string, { fingerprint }: { fingerprint: string }, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) => {
    const json = await ask("approvals.approve", { id, fingerprint });
    return { ...(json.order ? placementReport(json.order) : endReport(json.approval)), json };
  });
}

function reject(id: string, { reason }: { reason: string }, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) =>
    endReport(await ask("approvals.reject", { id, reason })),
  );
}

function withdraw(id: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) => endReport(await ask("approvals.withdraw", { id })));
}

export function addApprovalCommands(program: Command): void {
  const approval = program.command("approval").description("decide on what waits for a second person");
  approval.command("list").description("show each waiting request in full").action(list);
  approval
    .command("approve <id>")
    .description("carry out someone else's request")
    .requiredOption("--fingerprint <hash>", "of the request as `approval list` showed it")
    .action(approve);
  approval
    .command("reject <id>")
    .description("turn down someone else's request")
    .requiredOption("--reason <text>", "for whoever asked, and for the audit log")
    .action(reject);
  approval.command("withdraw <id>").description("take back your own request").action(withdraw);
}
