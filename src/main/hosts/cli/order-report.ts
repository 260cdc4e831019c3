import { describeAsset } from "../../../shared/assets.ts";
import type { Problem } from "../../../shared/errors.ts";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import { formatMoney } from "../../../shared/money.ts";
import {
  type BankDetails,
  invitesPayment,
  type Order,
  STATUS_LABELS,
  type TimelineEntry,
} from "../../../shared/orders.ts";
import type { Detail, Quote } from "../../../shared/quotes.ts";
import type { Report } from "./report.ts";
import { facts, table } from "./table.ts";
import { moment } from "./wording.ts";

function bankFacts({ holder, bankName, bic, reference, more }: BankDetails): Record<string, string | null> {
  const missing = "The provider gave none. Ask for it before paying, or the transfer may not be matched.";
  return {
    Holder: holder,
    Bank: bankName,
    BIC: bic,
    "With reference": reference ?? missing,
    ...byLabel(more),
  };
}

function byLabel(details: Detail[]): Record<string, string> {
  return Object.fromEntries(details.map(({ label, value }) => [label, value]));
}

function amountFacts({ kind, send, receive }: Order | Quote): Record<string, string | null> {
  if (!ORDER_KINDS[kind].oneSided) return { Send: formatMoney(send), Receive: formatMoney(receive) };
  return {
    Amount: formatMoney(send),
    "After fees": receive.amount === send.amount ? null : formatMoney(receive),
  };
}

/** The terms of an instruction, for `order create` to place. */
export function quoteReport(quote: Quote): Report {
  const terms = facts({
    Customer: quote.customer?.name,
    Connection: quote.connection,
    ...amountFacts(quote),
    ...Object.fromEntries(quote.fees.map((fee) => [fee.label, formatMoney(fee)])),
    ...byLabel(quote.details),
    Proceeds: quote.delivery.to === "account" ? quote.delivery.text : null,
    Expires: moment(quote.expiresAt),
  });
  const next = quote.unplaceable ?? `Nothing is placed until: bureau order create --quote ${quote.id}`;
  return {
    json: quote,
    lines: [`Quote ${quote.id}: ${ORDER_KINDS[quote.kind].label}`, ...terms, "", next],
    warnings: quote.warnings,
  };
}

function statusOf({ status, origin, fromPractice }: Order): string {
  if (origin !== "imported") return STATUS_LABELS[status];
  return `${STATUS_LABELS[status]} (imported${fromPractice ? ", practice" : ""})`;
}

function depositLines(order: Order): string[] {
  const { deposit, send } = order;
  if (invitesPayment(order)) {
    // The amount is not grouped, so that it can be pasted into a wallet.
    const instructions = facts({
      "Pay exactly": `${send.amount} ${describeAsset(send.asset)}`,
      [deposit.bank ? "To account" : "To address"]: deposit.address,
      ...(deposit.bank && bankFacts(deposit.bank)),
      "With memo": deposit.memo,
      "At page": deposit.url,
      Before: deposit.deadline && moment(deposit.deadline),
    });
    return ["", "Deposit", ...instructions];
  }
  if (order.status !== "awaiting_deposit" || order.origin === "imported") return [];
  const isAddressMissing = deposit.address === null && deposit.url === null;
  return [
    "",
    isAddressMissing ? "The provider has not sent a deposit address yet." : "Do not pay this order yet.",
  ];
}

function timelineLines(timeline: TimelineEntry[]): string[] {
  const lines = table(timeline, [
    { title: "When", cell: ({ at }) => moment(at) },
    { title: "Who", cell: ({ actor }) => actor },
    { title: "What", cell: ({ text }) => text },
  ]);
  return lines.length > 0 ? ["", ...lines] : [];
}

export function orderReport(order: Order, timeline: TimelineEntry[] = []): Report {
  const { transactions } = order;
  const summary = facts({
    Kind: ORDER_KINDS[order.kind].label,
    Customer: order.customer?.name,
    Connection: order.connection,
    "Provider's id": order.providerOrderId,
    "Provider's status": order.providerStatus,
    Reference: order.reference,
    Created: moment(order.createdAt),
    ...amountFacts(order),
    Rate: order.rate,
    ...byLabel(order.details),
    "Payout address": order.payout.address,
    "Payout memo": order.payout.memo,
    "Refund address": order.refund.address,
    "Deposit transaction": transactions.deposit?.hash,
    "Payout transaction": transactions.payout?.hash,
    "Refund transaction": transactions.refund?.hash,
    "Updates go to": order.email,
    Problem: order.problem?.message,
    Actions: order.actions.join(", "),
  });
  return {
    json: order,
    lines: [
      `Order ${order.id}: ${statusOf(order)}`,
      ...summary,
      ...depositLines(order),
      ...timelineLines(timeline),
    ],
    warnings: order.attention.map(({ message, next }) => `Needs a person: ${message} ${next}`),
  };
}

function placementProblem({ status, problem }: Order): Problem | null {
  if (status === "failed") {
    return (
      problem ?? { code: "provider_refused", message: "The provider refused the order. No money moved." }
    );
  }
  if (status !== "unknown" && status !== "placing") return null;
  const message = problem?.message ?? "The order was sent, and its outcome is not known.";
  return { code: "outcome_unknown", message };
}

/** An order that was saved but not placed is still reported whole, so that a script has its id. */
export function placementReport(order: Order): Report {
  return { ...orderReport({ ...order, problem: null }), json: order, problem: placementProblem(order) };
}

export function orderTable(orders: Order[]): string[] {
  return table(orders, [
    { title: "Order", cell: ({ id }) => id },
    { title: "Created", cell: ({ createdAt }) => moment(createdAt) },
    { title: "Connection", cell: ({ connection }) => connection },
    { title: "Status", cell: statusOf },
    { title: "Send", cell: ({ send }) => formatMoney(send), align: "right" },
    { title: "Receive", cell: ({ receive }) => formatMoney(receive), align: "right" },
    { title: "Reference", cell: ({ reference }) => reference },
    { title: "Needs a person", cell: ({ attention }) => (attention.length > 0 ? "yes" : null) },
  ]);
}
