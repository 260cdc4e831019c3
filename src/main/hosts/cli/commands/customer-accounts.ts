import type { Command } from "commander";
import { z } from "zod";
import {
  type AccountView,
  PHASE_LABELS,
  phaseOf,
  type StepView,
} from "../../../../shared/customers/onboarding.ts";
import { BureauError, type Problem } from "../../../../shared/errors.ts";
import type { Report } from "../report.ts";
import { perform } from "../session.ts";
import { readObject } from "../standard-input.ts";

const linkInputSchema = z.record(z.string(), z.union([z.string(), z.int().transform(String)]));

function stepLines({ change, title, values }: StepView): string[] {
  return [`  ${title} (${change})`, ...values.map(({ label, value }) => `    ${label}: ${value}`)];
}

function accountLines(account: AccountView): string[] {
  const { connection, remoteId, standing, submission, problem } = account;
  const notes = [
    ...(standing ? [standing.summary, ...standing.reasons] : []),
    ...(standing?.links ?? []).map(({ label, url }) => `${label}: ${url}`),
    ...[problem, ...(submission?.findings ?? [])].flatMap((each) => each?.message ?? []),
  ];
  const title = `${connection}: ${PHASE_LABELS[phaseOf(account)]}${remoteId ? ` (account ${remoteId})` : ""}`;
  return [title, ...notes.map((note) => `  ${note}`)];
}

function checklistLines({ checklist }: AccountView): string[] {
  return checklist.map(({ message }) => `  - ${message}`);
}

async function link(
  customerId: string,
  connection: string,
  _options: unknown,
  command: Command,
): Promise<void> {
  const expected = 'what names the account, such as {"offlineToken": "…"} or {"userId": "…"}';
  const typed = linkInputSchema.safeParse(await readObject(expected));
  if (!typed.success) throw new BureauError("invalid_input", `Standard input takes ${expected}.`);
  await perform(command, "write", async ({ ask }) => {
    const account = await ask("onboarding.link", { customerId, connection, input: typed.data });
    return { json: { id: customerId, ...account }, lines: ["Linked.", ...accountLines(account)] };
  });
}

function status(customerId: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask }) => {
    const { accounts } = await ask("onboarding.list", { customerId });
    const lines = accounts.flatMap((account) => [...accountLines(account), ...checklistLines(account)]);
    return { json: { accounts }, lines: lines.length > 0 ? lines : ["No connection keeps accounts."] };
  });
}

function problemOf({ submission }: AccountView): Problem | null {
  if (!submission?.problem) return null;
  const isInDoubt = submission.steps.some(({ state }) => state === "started");
  return isInDoubt ? { ...submission.problem, code: "outcome_unknown" } : submission.problem;
}

function submissionReport(account: AccountView): Report {
  return { json: account, lines: accountLines(account), problem: problemOf(account) };
}

function reviewReport(account: AccountView): Report {
  const { plan, connection } = account;
  if (!plan) {
    const message = `Nothing can be submitted to ${connection} yet.`;
    const lines = [...accountLines(account), ...checklistLines(account)];
    return { json: account, lines, problem: { code: "not_allowed", message } };
  }
  const next = `Nothing was sent. To send this, add --plan ${plan.fingerprint}`;
  const lines =
    plan.steps.length > 0 ? [...plan.steps.flatMap(stepLines), "", next] : ["There is nothing to send."];
  return { json: account, lines };
}

function submit(
  customerId: string,
  connection: string,
  { plan }: { plan?: string },
  command: Command,
): Promise<void> {
  const address = { customerId, connection };
  return perform(command, "write", async ({ ask }) =>
    plan === undefined
      ? reviewReport(await ask("onboarding.prepare", address))
      : submissionReport(await ask("onboarding.submit", { ...address, fingerprint: plan })),
  );
}

function resume(
  customerId: string,
  connection: string,
  options: { sendAgain?: true },
  command: Command,
): Promise<void> {
  return perform(command, "write", async ({ ask }) =>
    submissionReport(await ask("onboarding.resume", { customerId, connection, ...options })),
  );
}

export function addCustomerAccountCommands(customer: Command): void {
  customer
    .command("link <id> <connection>")
    .description("tie a customer to an account that exists at a provider, named on standard input")
    .action(link);
  customer
    .command("status <id>")
    .description("show a customer at each provider, from the workspace alone")
    .action(status);
  customer
    .command("submit <id> <connection>")
    .description("show what would be sent to a provider, or send it")
    .option("--plan <fingerprint>", "send the plan that was shown with this fingerprint")
    .action(submit);
  customer
    .command("resume <id> <connection>")
    .description("go on with a submission that was cut off")
    .option("--send-again", "repeat a step of which the provider cannot tell whether it arrived")
    .action(resume);
}
