import type { Command } from "commander";
import {
  type ApiComparison,
  type ConnectionHealth,
  describeComparison,
} from "../../../../shared/connections.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { perform } from "../session.ts";
import { readObject } from "../standard-input.ts";
import { table } from "../table.ts";
import { moment } from "../wording.ts";

const OUTCOMES = { passed: "Passed", warning: "Warning", failed: "Failed" } as const;

function withWayToAccept(error: unknown): never {
  if (!(error instanceof BureauError && error.code === "unfamiliar_host")) throw error;
  throw new BureauError(error.code, `${error.message} To save it all the same, add --accept-host.`, error);
}

async function add(name: string, { acceptHost }: { acceptHost?: true }, command: Command): Promise<void> {
  const expected = 'the connection, such as {"provider": "fixedfloat", "apiKey": "…", "apiSecret": "…"}';
  const input = await readObject(expected);
  if (!input) throw new BureauError("invalid_input", `Standard input is empty. It takes ${expected}.`);
  await perform(command, "write", async ({ ask }) => {
    const connection = await ask("connections.add", { name, input, acceptHost }).catch(withWayToAccept);
    return {
      json: connection,
      lines: [`Saved ${connection.name}. \`bureau connection check\` tries its keys.`],
    };
  });
}

function list(_options: unknown, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask }) => {
    const { connections } = await ask("connections.list", {});
    const lines = table(connections, [
      { title: "Name", cell: ({ name }) => name },
      { title: "Provider", cell: ({ provider }) => provider },
      { title: "State", cell: ({ paused }) => (paused ? "Paused" : "Active") },
    ]);
    return { json: { connections }, lines: lines.length > 0 ? lines : ["There are no connections yet."] };
  });
}

function comparisonLines(comparison: ApiComparison): string[] {
  const mismatches = table(comparison.mismatches, [
    { title: "Weight", cell: ({ matters }) => (matters ? "Matters" : "Minor") },
    { title: "Endpoint", cell: ({ method, path }) => `${method} ${path}` },
    { title: "Mismatch", cell: ({ message }) => message },
  ]);
  return ["", ...describeComparison(comparison), ...mismatches];
}

function check(name: string, { openapi: path }: { openapi?: string }, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask, files }) => {
    const openapi =
      path === undefined
        ? undefined
        : await ask("connections.compare", { name, fileId: (await files.offer(path)).id });
    const { ok: isReachable, steps } = await ask("connections.check", { name });
    const ok = isReachable && openapi?.ok !== false;
    const lines = table(steps, [
      { title: "Check", cell: (step) => step.name },
      { title: "Outcome", cell: ({ outcome }) => OUTCOMES[outcome] },
      { title: "Detail", cell: ({ message }) => message },
    ]);
    const causes = steps.filter(({ outcome }) => outcome === "failed").map(({ message }) => message);
    if (openapi) lines.push(...comparisonLines(openapi));
    if (openapi?.ok === false) causes.push(...describeComparison(openapi));
    const message = `${name} failed its check. ${causes.join(" ")}`;
    return { json: { ok, steps, openapi }, lines, problem: ok ? null : { code: "check_failed", message } };
  });
}

function remove(name: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) => {
    await ask("connections.remove", { name });
    return {
      json: { removed: name },
      lines: [`Removed ${name} and its keys. Its orders stay in the history.`],
    };
  });
}

function revoke(name: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) => {
    const { message } = await ask("connections.revoke", { name });
    return { json: { message }, lines: [message] };
  });
}

function setPaused(name: string, paused: boolean, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) => ({
    json: await ask("connections.pause", { name, paused }),
    lines: [paused ? `Paused ${name}. Its orders are still watched.` : `${name} is asked for quotes again.`],
  }));
}

function describeOutage({ outage }: ConnectionHealth): string | null {
  return outage && `Since ${moment(outage.since)}: ${outage.problem.message}`;
}

function health(_options: unknown, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask }) => {
    const { connections } = await ask("connections.health", {});
    const lines = table(connections, [
      { title: "Name", cell: ({ connection }) => connection },
      { title: "Budget used", cell: ({ budget }) => `${budget.used} of ${budget.limit}`, align: "right" },
      { title: "Requests", cell: ({ requests }) => String(requests), align: "right" },
      { title: "Errors", cell: ({ errors }) => String(errors), align: "right" },
      {
        title: "Median",
        cell: ({ latencyMs }) => latencyMs && `${Math.round(latencyMs.median)} ms`,
        align: "right",
      },
      {
        title: "Last success",
        cell: ({ lastSuccessAt }) => (lastSuccessAt ? moment(lastSuccessAt) : "Never"),
      },
      { title: "Outage", cell: describeOutage },
    ]);
    return { json: { connections }, lines: lines.length > 0 ? lines : ["There are no connections yet."] };
  });
}

function listOperations(_options: unknown, command: Command): Promise<void> {
  return perform(command, "nothing", async ({ ask }) => {
    const { operations } = await ask("providers.operations", {});
    const lines = table(operations, [
      { title: "Provider", cell: ({ provider }) => provider },
      { title: "Method", cell: ({ method }) => method },
      { title: "Path", cell: ({ path }) => path },
    ]);
    return { json: { operations }, lines };
  });
}

export function addConnectionCommands(program: Command): void {
  const connection = program
    .command("connection")
    .description("add, list and check connections to providers");
  connection
    .command("add <name>")
    .description("save the JSON object on standard input as a connection; calls no provider")
    .option("--accept-host", "send the keys to a host that is not the provider's usual one")
    .action(add);
  connection.command("list").description("list the connections").action(list);
  connection
    .command("check <name>")
    .description("prove keys, signing and clock; moves no money")
    .option("--openapi <file>", "also compare what Bureau sends and expects with the provider's OpenAPI file")
    .action(check);
  connection.command("health").description("show budgets, errors and outages").action(health);
  connection
    .command("pause <name>")
    .description("stop asking it for quotes")
    .action((name, _options, command) => setPaused(name, true, command));
  connection
    .command("resume <name>")
    .description("ask it for quotes again")
    .action((name, _options, command) => setPaused(name, false, command));
  connection
    .command("revoke <name>")
    .description("end its refresh token, which may have leaked")
    .action(revoke);
  connection.command("remove <name>").description("remove it and its keys").action(remove);
  program
    .command("operations")
    .description("list every provider endpoint that Bureau can call; needs no workspace")
    .action(listOperations);
}
