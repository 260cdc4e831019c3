import { Argument, type Command, Option } from "commander";
import type { CallInput } from "../../../../shared/contract/index.ts";
import { type OrderAction, orderActionSchema } from "../../../../shared/orders.ts";
import { orderReport, placementReport } from "../order-report.ts";
import { warn } from "../report.ts";
import { perform, type Session } from "../session.ts";
import { readOrderToken } from "../standard-input.ts";
import { addOrderFollowingCommands } from "./order-following.ts";
import { addInstructionCommands } from "./order-instructions.ts";

type CreateOptions = Omit<CallInput<"orders.place">, "quoteId"> & { quote: string };
type ActOptions = Omit<CallInput<"orders.act">, "id" | "action">;

function withMemoOptions(command: Command): Command {
  const noMemo = new Option("--no-memo", "the address takes no memo, although its network uses them");
  // Commander would make this the negation of --memo, and let the later of the two win unremarked.
  noMemo.negate = false;
  return command
    .option("--memo <memo>", "the memo or destination tag that goes with the address")
    .addOption(noMemo.conflicts("memo"));
}

/** It asks no question, but says what the console's confirmation would have warned of. */
function create({ quote, ...options }: CreateOptions, command: Command): Promise<void> {
  const draft = { quoteId: quote, ...options };
  return perform(command, "write", async ({ ask }) => {
    const { screening, warnings } = await ask("orders.review", draft);
    warn(...(screening.isSound ? [] : [screening.text]), ...warnings);
    return placementReport(await ask("orders.place", draft));
  });
}

function act(id: string, action: OrderAction, options: ActOptions, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) =>
    orderReport(await ask("orders.act", { id, action, ...options })),
  );
}

/** Standard input is read only for a provider that has tokens: a script may have left it open. */
async function tokenFor({ ask, interrupted }: Session, connectionName: string): Promise<string | undefined> {
  const { connections } = await ask("connections.list", {});
  const { providers } = await ask("providers.list", {});
  const connection = connections.find(({ name }) => name.toLowerCase() === connectionName.toLowerCase());
  const usesTokens = providers.some(
    ({ id, usesOrderTokens }) => id === connection?.provider && usesOrderTokens,
  );
  return usesTokens ? Promise.race([readOrderToken(), interrupted.then(() => undefined)]) : undefined;
}

function track(
  connection: string,
  providerOrderId: string,
  { customer: customerId }: { customer?: string },
  command: Command,
): Promise<void> {
  return perform(command, "write", async (session) => {
    const token = await tokenFor(session, connection);
    return orderReport(await session.ask("orders.track", { connection, providerOrderId, token, customerId }));
  });
}

function attach(id: string, providerOrderId: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "write", async (session) => {
    const { order } = await session.ask("orders.get", { id });
    const token = await tokenFor(session, order.connection);
    return orderReport(await session.ask("orders.attach", { id, providerOrderId, token }));
  });
}

function addSettlingCommands(order: Command): void {
  order
    .command("attach <id> <provider-order-id>")
    .description('settle an unknown order that exists at the provider; {"token": "…"} on standard input')
    .action(attach);
  for (const [name, call, description] of [
    ["not-placed", "orders.markNotPlaced", "settle an unknown order that does not exist at the provider"],
    ["close", "orders.close", "end an order that was stopped for a changed address"],
  ] as const) {
    order
      .command(`${name} <id>`)
      .description(description)
      .requiredOption("--note <text>", "how you made sure, for the record")
      .action((id: string, { note }: { note: string }, command: Command) =>
        perform(command, "write", async ({ ask }) => orderReport(await ask(call, { id, note }))),
      );
  }
  order
    .command("acknowledge <id>")
    .description("dismiss an order's warnings")
    .action((id: string, _options, command: Command) =>
      perform(command, "write", async ({ ask }) => orderReport(await ask("orders.acknowledge", { id }))),
    );
  order
    .command("note <id> <text>")
    .description("add a note to an order's timeline")
    .action((id: string, text: string, _options, command: Command) =>
      perform(command, "write", async ({ ask }) => orderReport(await ask("orders.note", { id, text }))),
    );
}

export function addOrderCommands(program: Command): void {
  const order = program.command("order").description("place, follow and settle orders");
  withMemoOptions(
    order
      .command("create")
      .description("place an order from a quote")
      .requiredOption(
        "--quote <id>",
        "from `bureau quote`, `order limit` or `order payment`; a quote is used once",
      )
      .option("--address <address>", "where the payout goes, unless it stays with the provider"),
  )
    .option("--refund-address <address>", "where a refund would go")
    .option("--reference <text>", "your own reference")
    .action(create);
  order
    .command("track <connection> <provider-order-id>")
    .description('follow an order made elsewhere; {"token": "…"} on standard input')
    .option("--customer <id>", "whose it is, where the provider shows an order only to its customer")
    .action(track);
  addInstructionCommands(order);
  addOrderFollowingCommands(order);
  withMemoOptions(
    order
      .command("act <id>")
      .description("ask the provider to act on an order")
      .addArgument(new Argument("<action>", "what to ask for").choices(orderActionSchema.options))
      .option("--address <address>", "where a refund goes"),
  )
    .option("--email <address>", "for subscribe: where the provider sends its updates")
    .action(act);
  addSettlingCommands(order);
}
