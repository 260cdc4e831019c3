import { type Command, Option } from "commander";
import { type OrderFilter, orderFilterSchema, orderSortSchema } from "../../../shared/contract/orders.ts";
import { parseInput } from "../../../shared/input.ts";
import { orderKindSchema } from "../../../shared/instructions.ts";
import { orderStatusSchema } from "../../../shared/orders.ts";

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function withPeriodOptions(command: Command): Command {
  return command
    .option("--from <day>", "created on or after this day, as YYYY-MM-DD")
    .option("--to <day>", "created on or before this day")
    .option("--time-zone <zone>", "where those days are counted, such as Europe/Vienna (default: UTC)");
}

/** The flags of every command that works on a choice of orders. `filterFrom` reads them. */
export function withFilterOptions(command: Command): Command {
  return withPeriodOptions(command)
    .option(
      "--search <text>",
      "any part of an id, address, transaction hash, reference, note or customer name",
    )
    .addOption(choice("--status <status>", "only those in this status", orderStatusSchema.options))
    .addOption(choice("--kind <kind>", "only those of this kind", orderKindSchema.options))
    .option("--provider <id>", "only those at this provider, such as fixedfloat")
    .option("--connection <name>", "only those at this connection")
    .option("--asset <asset>", "only those that send or receive this asset")
    .option("--min-amount <amount>", "at least this much is sent or received, of --asset if given")
    .option("--max-amount <amount>", "at most this much")
    .option("--operator <name>", "only those that this person placed")
    .option("--customer <id>", "only this customer's")
    .addOption(choice("--sort <column>", "what to sort by (default: created)", orderSortSchema.options))
    .addOption(choice("--direction <direction>", "which way (default: desc)", ["asc", "desc"]));
}

/** Takes all of a command's options, and leaves out those that are not the filter's. */
export function filterFrom(options: object): OrderFilter {
  const customerId = "customer" in options ? options.customer : undefined;
  return parseInput(orderFilterSchema, { ...options, customerId });
}
