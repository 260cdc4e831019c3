import { type Command, InvalidArgumentError, Option } from "commander";
import type { CallInput } from "../../../../shared/contract/index.ts";
import { CASE_STATES, type CustomerSummary, caseStateSchema } from "../../../../shared/customers/cases.ts";
import { outlineDossier } from "../../../../shared/customers/outline.ts";
import { PARTY_KINDS } from "../../../../shared/customers/party.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { globalOptions, wholeNumber } from "../options.ts";
import { perform } from "../session.ts";
import { table } from "../table.ts";
import { moment } from "../wording.ts";
import { addCustomerAccountCommands } from "./customer-accounts.ts";

const LISTED_BY_DEFAULT = 50;

function partyName(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("Give a name.");
  return text;
}

function add({ person, company }: { person?: string; company?: string }, command: Command): Promise<void> {
  if (!person && !company) command.error("Give --person NAME or --company NAME.");
  return perform(command, "write", async ({ ask }) => {
    const { id, name } = await ask("customers.create", {
      kind: person ? "person" : "company",
      name: person ?? company,
    });
    const { duplicates } = await ask("parties.duplicates", { id });
    return {
      json: { id },
      lines: [`Opened the draft dossier ${id} for ${name}.`],
      warnings: duplicates.map(
        ({ party, reasons }) =>
          `This may be a duplicate of ${party.name} (${party.id}). ${reasons.join(". ")}.`,
      ),
    };
  });
}

function list({ limit, ...filter }: CallInput<"customers.list">, command: Command): Promise<void> {
  const most = limit ?? (globalOptions(command).json ? Number.POSITIVE_INFINITY : LISTED_BY_DEFAULT);
  return perform(command, "read", async ({ ask }) => {
    const customers: CustomerSummary[] = [];
    let cursor: string | undefined;
    do {
      const page = await ask("customers.list", {
        ...filter,
        cursor,
        limit: Math.min(most - customers.length, LIMITS.pageRows),
      });
      customers.push(...page.customers);
      cursor = page.next ?? undefined;
    } while (cursor && customers.length < most);
    const lines = table(customers, [
      { title: "Id", cell: ({ id }) => id },
      { title: "Name", cell: ({ name }) => name },
      { title: "Kind", cell: ({ kind }) => PARTY_KINDS[kind] },
      { title: "State", cell: (customer) => CASE_STATES[customer.case.state] },
      { title: "Since", cell: (customer) => moment(customer.case.stateSince) },
      { title: "Assigned to", cell: (customer) => customer.case.assignee },
    ]);
    if (cursor) lines.push("", "There are more customers. A larger --limit shows them.");
    return { json: { customers }, lines: lines.length > 0 ? lines : ["No customers found."] };
  });
}

function show(id: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask }) => {
    const dossier = await ask("customers.get", { id });
    const { customer } = dossier;
    const parts = outlineDossier(dossier).flatMap(({ title, rows }) => [
      "",
      ...table(rows, [
        { title, cell: ({ label }) => `  ${label}` },
        { title: "", cell: ({ value, remark }) => (remark ? `${value} (${remark})` : value) },
      ]),
    ]);
    return { json: { id: customer.id, ...dossier }, lines: [`${customer.name} (${customer.id})`, ...parts] };
  });
}

function print(id: string, { out }: { out: string }, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask, files }) => {
    await files.saveAs((await ask("customers.print", { id })).id, out);
    return { json: { file: out }, lines: [`Saved the dossier as ${out}.`] };
  });
}

export function addCustomerCommands(program: Command): void {
  const customer = program.command("customer").description("keep the dossiers of people and companies");
  customer
    .command("add")
    .description("open a draft dossier")
    .addOption(
      new Option("--person <name>", 'as "First Last" or "Last, First"')
        .argParser(partyName)
        .conflicts("company"),
    )
    .option("--company <name>", "the legal name", partyName)
    .action(add);
  customer
    .command("list")
    .description("list customers: the newest first, or with --state the longest waiting")
    .addOption(new Option("--state <state>", "only cases in this state").choices(caseStateSchema.options))
    .option("--assignee <name>", "only this person's cases")
    .option("--search <text>", "parts of an id, name, e-mail, phone or registration number")
    .option("--limit <count>", "at most this many", wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .action(list);
  customer.command("show <id>").description("show a dossier").action(show);
  customer
    .command("print <id>")
    .description("save a dossier as a PDF")
    .requiredOption("--out <file>", "where to save it")
    .action(print);
  addCustomerAccountCommands(customer);
}
