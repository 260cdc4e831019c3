import { randomUUID } from "node:crypto";
import { parseAsset } from "../../shared/assets.ts";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { parseAmount } from "../../shared/money.ts";
import type { Comparison, Declined, QuoteRequest } from "../../shared/quotes.ts";
import { DAY_MS, describeDuration, MINUTE_MS, toInstant } from "../../shared/time.ts";
import { inTransaction } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { quotingConnections, withNetwork } from "./catalogue.ts";
import { within } from "./deadline.ts";
import { rankQuotes } from "./ranking.ts";
import { forgetComparisonsBefore, type HeldQuote, writeComparison, writeQuote } from "./records.ts";

/** For a provider that sets no end to its quote: time to paste and confirm an address, while the price still holds. */
const QUOTE_LIFE_MS = 2 * MINUTE_MS;

type Answer = { held: HeldQuote } | { declined: Declined };

async function readRequest(context: Context, input: ParsedInput<"quotes.compare">): Promise<QuoteRequest> {
  const typed = { from: parseAsset(input.from, "from"), to: parseAsset(input.to, "to") };
  const amount = parseAmount(input.amount, input.side === "send" ? typed.from : typed.to);
  const [from, to] = await Promise.all([
    withNetwork(context, typed.from, "from"),
    withNetwork(context, typed.to, "to"),
  ]);
  if (from === to)
    throw new BureauError("invalid_asset", `${from} cannot be exchanged for itself.`, { field: "to" });
  return { from, to, side: input.side, amount, rate: input.rate };
}

async function ask(context: Context, connection: string, request: QuoteRequest): Promise<Answer> {
  try {
    const { client, provider } = await context.links.open(connection);
    const { ticket, expiresAt, ...terms } = await client.quote(request);
    const offered = (await client.assets()).find(({ asset }) => asset === request.to);
    const quote = {
      id: randomUUID(),
      connection,
      provider: provider.id,
      expiresAt: expiresAt ?? toInstant(context.clock.nowMs() + QUOTE_LIFE_MS),
      ...terms,
    };
    return { held: { quote, ticket, memoName: offered?.memoName ?? null } };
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
): Promise<Comparison> {
  const { db, clock } = context;
  const request = await readRequest(context, input);
  const connections = quotingConnections(context);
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
      forgetComparisonsBefore(db, toInstant(clock.nowMs() - DAY_MS));
      writeComparison(db, comparison);
      if ("held" in answer) writeQuote(db, comparison.id, answer.held);
    });
    context.emit({ type: "comparison.changed", comparison });
  });
  await Promise.all(answered);
  return comparison;
}
