import { type Command, Option } from "commander";
import { BureauError, type Problem } from "../../../../shared/errors.ts";
import { formatMoney } from "../../../../shared/money.ts";
import {
  type Comparison,
  type PayMethod,
  payMethodSchema,
  type RankedQuote,
  type RateKind,
  rateKindSchema,
} from "../../../../shared/quotes.ts";
import type { Report } from "../report.ts";
import { perform } from "../session.ts";
import { table } from "../table.ts";
import { moment } from "../wording.ts";

interface QuoteOptions {
  from: string;
  to: string;
  send?: string;
  receive?: string;
  rate: RateKind;
  customer?: string;
  pay: PayMethod;
  promoCode?: string;
}

function noQuote({ declined }: Comparison): Problem {
  const cause =
    declined.length > 0 ? "Every connection declined." : "No connection is active: see `bureau connection`.";
  return { code: "no_quote", message: `There is no quote. ${cause}` };
}

function remarks({ connection, farAheadPercent, unplaceable, delivery, warnings }: RankedQuote): string[] {
  return [
    farAheadPercent &&
      `This is ${farAheadPercent}% ahead of every other quote, which may be a mistake or a lure.`,
    unplaceable,
    delivery.to === "account" && delivery.text,
    ...warnings,
  ].flatMap((remark) => (remark ? [`${connection}: ${remark}`] : []));
}

function comparisonReport(comparison: Comparison): Report {
  const { quotes, declined } = comparison;
  const offers = table(quotes, [
    { title: "Quote", cell: ({ id }) => id },
    { title: "Connection", cell: ({ connection }) => connection },
    { title: "Send", cell: ({ send }) => formatMoney(send), align: "right" },
    { title: "Receive", cell: ({ receive }) => formatMoney(receive), align: "right" },
    {
      title: "Behind best",
      cell: ({ behindBest }) => (behindBest ? `${behindBest.percent}%` : "Best"),
      align: "right",
    },
    { title: "Rate", cell: ({ rate, firm }) => `${rate}, ${firm ? "firm" : "indicative"}` },
    { title: "Expires", cell: ({ expiresAt }) => moment(expiresAt) },
  ]);
  const refusals = table(declined, [
    { title: "Declined", cell: ({ connection }) => connection },
    { title: "Reason", cell: ({ message }) => message },
  ]);
  return {
    json: { quotes, declined },
    lines: offers.length > 0 && refusals.length > 0 ? [...offers, "", ...refusals] : [...offers, ...refusals],
    warnings: quotes.flatMap(remarks),
    problem: quotes.length > 0 ? null : noQuote(comparison),
  };
}

function quote({ send, receive, customer, ...terms }: QuoteOptions, command: Command): Promise<void> {
  const amount = send ?? receive;
  if (amount === undefined) throw new BureauError("usage", "Give an amount, with --send or with --receive.");
  const side = send === undefined ? "receive" : "send";
  return perform(command, "write", async ({ ask }) =>
    comparisonReport(await ask("quotes.compare", { ...terms, side, amount, customerId: customer })),
  );
}

export function addQuoteCommand(program: Command): void {
  program
    .command("quote")
    .description("ask every connection for a quote, and rank them by all-in rate")
    .requiredOption("--from <asset>", "what leaves, such as BTC")
    .requiredOption("--to <asset>", "what arrives, such as USDT:TRX")
    .addOption(new Option("--send <amount>", "all that leaves, fees included").conflicts("receive"))
    .option("--receive <amount>", "all that arrives, after every fee")
    .addOption(
      new Option("--rate <kind>", "the kind of rate").choices(rateKindSchema.options).default("floating"),
    )
    .option("--customer <id>", "whom it is for; Coinify and Bitpanda trade only for their own customers")
    .addOption(
      new Option("--pay <method>", "how a currency is paid").choices(payMethodSchema.options).default("bank"),
    )
    .option("--promo-code <code>", "for a provider that takes one")
    .action(quote);
}
