import type { Command } from "commander";
import type { Instruction } from "../../../../shared/instructions.ts";
import { quoteReport } from "../order-report.ts";
import { perform } from "../session.ts";

type Options<Kind> = Omit<Extract<Instruction, { kind: Kind }>, "kind"> & { customer?: string };

function prepare(
  command: Command,
  connection: string,
  customerId: string | undefined,
  instruction: Instruction,
): Promise<void> {
  return perform(command, "write", async ({ ask }) =>
    quoteReport(await ask("quotes.prepare", { connection, customerId, instruction })),
  );
}

export function addInstructionCommands(order: Command): void {
  order
    .command("limit <connection>")
    .description("get the terms of a limit order, as a quote for `order create`")
    .requiredOption("--customer <id>", "whom it is for")
    .requiredOption("--from <asset>", "what leaves, such as EUR")
    .requiredOption("--to <asset>", "what arrives, such as BTC")
    .requiredOption("--amount <amount>", "how much leaves")
    .requiredOption("--target-price <amount>", "for one unit of the asset, in the currency")
    .action((connection: string, { customer, ...terms }: Options<"limit_order">, command: Command) =>
      prepare(command, connection, customer, { kind: "limit_order", ...terms }),
    );
  order
    .command("payment <connection>")
    .description("get the terms of a payment to the desk, as a quote for `order create`")
    .requiredOption("--currency <code>", "what it is priced in, such as EUR")
    .requiredOption("--amount <amount>", "the price")
    .option("--customer <id>", "whose payment it is")
    .option("--payer-name <name>", "who pays", "")
    .option("--payer-birth-date <date>", "as YYYY-MM-DD", "")
    .action((connection: string, { customer, ...terms }: Options<"payment">, command: Command) =>
      prepare(command, connection, customer, { kind: "payment", ...terms }),
    );
}
