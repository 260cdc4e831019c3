import { isDeepStrictEqual } from "node:util";
import { describeMoney } from "../../../shared/money.ts";
import { type Order, type OrderStatus, STATUS_LABELS } from "../../../shared/orders.ts";
import type { OrderEvent } from "./change.ts";

const STATUS_SENTENCES: Partial<Record<OrderStatus, (order: Order) => string>> = {
  awaiting_deposit: ({ connection, deposit, send }) =>
    deposit.address === null && deposit.url === null
      ? `${connection} has the order, and has not yet said where to pay.`
      : `${connection} awaits ${describeMoney(send)}.`,
  awaiting_price: ({ connection }) => `${connection} waits for the market to reach the price.`,
  active: ({ connection }) => `${connection} runs it until it is cancelled.`,
  deposit_seen: ({ connection }) => `${connection} has seen the deposit.`,
  exchanging: ({ connection }) => `${connection} is exchanging it.`,
  sending: ({ connection, receive }) => `${connection} is sending ${describeMoney(receive)}.`,
  refunding: ({ connection }) => `${connection} is returning the deposit.`,
  processing: ({ connection }) => `${connection} is carrying it out.`,
  completed: ({ connection, receive, payout }) =>
    payout.address === null
      ? `${connection} has completed it: ${describeMoney(receive)}.`
      : `${connection} has paid out ${describeMoney(receive)}.`,
  refunded: ({ connection }) => `${connection} has returned the deposit.`,
  expired: () => "The time to pay ran out.",
};

function statusSentence(order: Order): string {
  return STATUS_SENTENCES[order.status]?.(order) ?? `${STATUS_LABELS[order.status]}.`;
}

function factSentences(before: Order, after: Order): string[] {
  const differs = (pick: (order: Order) => unknown) => !isDeepStrictEqual(pick(before), pick(after));
  const { deposit, transactions } = after;
  const transactionSentences = (["deposit", "payout", "refund"] as const).map((leg) => {
    const { hash, confirmations } = transactions[leg] ?? {};
    if (differs((order) => order.transactions[leg]?.hash ?? null))
      return `The ${leg}'s transaction is ${hash}.`;
    const moreConfirmed = differs((order) => order.transactions[leg]?.confirmations ?? null);
    return moreConfirmed && `Confirmations of the ${leg}: ${confirmations}.`;
  });
  return [
    differs((order) => order.deposit.address) && `The deposit address is ${deposit.address}.`,
    differs((order) => order.deposit.memo) && `The deposit's memo is ${deposit.memo}.`,
    differs((order) => order.deposit.url) && "The payment page is ready.",
    differs(({ send, receive }) => [send, receive]) &&
      `The amounts are now ${describeMoney(after.receive)} for ${describeMoney(after.send)}.`,
    ...transactionSentences,
  ].filter((sentence) => sentence !== false);
}

export function attentionEvents(before: Order, after: Order): OrderEvent[] {
  return after.attention
    .filter(({ message }) => !before.attention.some((old) => old.message === message))
    .map(({ message }) => ({ action: "order.attention", text: message }));
}

/** Tells what a provider's report changed. Any change gives at least one event, and the first keeps the reply. */
export function narrate(
  before: Order,
  after: Order,
  reply: string,
  remarks: readonly string[],
): OrderEvent[] {
  if (isDeepStrictEqual(before, after)) return [];
  const facts = [...remarks, ...factSentences(before, after)];
  const events: OrderEvent[] = [
    ...(before.status === after.status
      ? []
      : [{ action: "order.status", text: statusSentence(after) } as const]),
    ...(facts.length === 0 ? [] : [{ action: "order.updated", text: facts.join(" ") } as const]),
    ...attentionEvents(before, after),
  ];
  const [
    first = { action: "order.updated", text: `${after.connection} updated the order's details.` },
    ...rest
  ] = events;
  return [{ ...first, reply }, ...rest];
}
