import { randomUUID } from "node:crypto";
import { parseAsset } from "../../shared/assets.ts";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { parseAmount } from "../../shared/money.ts";
import type { Comparison, Declined, QuoteRequest } from "../../shared/quotes.ts";
import { describeDuration, within } from "../../shared/time.ts";
import { tradingOf } from "../connections/links.ts";
import { accountOf, customerRef } from "../orders/customer.ts";
import { inTransaction } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { quotingConnections, withNetwork } from "./catalogue.ts";
import { holdOffer } from "./offers.ts";
import { inTermsOf } from "./rails.ts";
import { rankQuotes } from "./ranking.ts";
import { forgetOldQuotes, type HeldQuote, writeComparison, writeQuote } from "./records.ts";

type Answer = { held: HeldQuote } | { declined: Declined };

async function readRequest(context: Context, input: ParsedInput<"quotes.compare">): Promise<QuoteRequest> {
  const typed = { from: parseAsset(input.from, "from"), to: parseAsset(input.to, "to") };
  const amount = parseAmount(input.amount, input.side === "send" ? typed.from : typed.to);
  const customer = customerRef(context, input.customerId);
  const [from, to] = await Promise.all([
    withNetwork(context, typed.from, "from"),
    withNetwork(context, typed.to, "to"),
  ]);
  if (from === to)
    throw new BureauError("invalid_asset", `${from} cannot be exchanged for itself.`, { field: "to" });
  const { side, rate, pay } = input;
  return { from, to, side, amount, rate, pay, customer, promoCode: input.promoCode || null };
}

async function ask(context: Context, connection: string, request: QuoteRequest): Promise<Answer> {
  try {
    const link = await context.links.open(connection);
    const { quoting } = tradingOf(link);
    if (!quoting) throw new BureauError("pair_not_supported", `${connection} gives no quotes.`);
    const account = await accountOf(context, { customer: request.customer, connection });
    quoting.screen?.(request, account);
    const offered = await quoting.assets();
    const offer = await quoting.quote(inTermsOf(offered, request), account);
    const memoName = offered.find(({ asset }) => asset === offer.receive.asset)?.memoName ?? null;
    return { held: { ...holdOffer(context, link, offer, request.customer), memoName } };
  } catch (error) {
    const { code, message } = toProblem(error);
    return { declined: { connection, code, message } };
  }
}

function tooSlow(connection: string): Answer {
  const message = `${connection} did not answer within ${describeDuration(LIMITS.quoteTimeoutMs)}.`;
  return { declined: { connection, code: "provider_timeout", message } };
}

function withAnswer(comparison: Comparison, connection: string, answer: Answer): Comparison {
  const waitingFor = comparison.waitingFor.filter((name) => name !== connection);
  if ("declined" in answer)
    return { ...comparison, waitingFor, declined: [...comparison.declined, answer.declined] };
  const quotes = rankQuotes([...comparison.quotes, answer.held.quote], comparison.request.side);
  return { ...comparison, waitingFor, quotes };
}

/** Asks every connection at once. Each quote is saved as it arrives, so it can be placed before the rest have. */
export async function compareQuotes(
  context: Context,
  input: ParsedInput<"quotes.compare">,
  connections: string[] = quotingConnections(context),
): Promise<Comparison> {
  const { db, clock } = context;
  const request = await readRequest(context, input);
  let comparison: Comparison = {
    id: input.id ?? randomUUID(),
    request,
    askedAt: now(context),
    quotes: [],
    declined: [],
    waitingFor: connections,
  };
  context.emit({ type: "comparison.changed", comparison });

  const answered = connections.map(async (connection) => {
    const answer = await within(
      LIMITS.quoteTimeoutMs,
      ask(context, connection, request),
      tooSlow(connection),
    );
    comparison = withAnswer(comparison, connection, answer);
    inTransaction(db, () => {
      forgetOldQuotes(db, clock.nowMs());
      writeComparison(db, comparison);
      if ("held" in answer) writeQuote(db, answer.held, comparison.id);
    });
    context.emit({ type: "comparison.changed", comparison });
  });
  await Promise.all(answered);
  return comparison;
}
