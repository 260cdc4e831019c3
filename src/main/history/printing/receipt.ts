import { describeAsset } from "../../../shared/assets.ts";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import type { OutlinePart } from "../../../shared/customers/outline.ts";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import { formatAmount, type Money } from "../../../shared/money.ts";
import { type Order, STATUS_LABELS } from "../../../shared/orders.ts";
import { writeFile } from "../../files/streams.ts";
import { createSheet, type Imprint, minuteOf } from "../../printing/sheet.ts";

type Fact = [label: string, value: string | null | undefined | false];

const inWords = ({ amount, asset }: Money) => `${formatAmount(amount)} ${describeAsset(asset)}`;

function part(title: string, facts: Fact[]): OutlinePart {
  return { title, rows: facts.flatMap(([label, value]) => (value ? [{ label, value }] : [])) };
}

function amountFacts({ kind, status, send, receive, quoted, rate }: Order): Fact[] {
  if (ORDER_KINDS[kind].oneSided) {
    return [
      ["Amount", inWords(send)],
      ["After fees", receive.amount !== send.amount && inWords(receive)],
    ];
  }
  const isDone = status === "completed";
  return [
    [isDone ? "Sent" : "Ordered to send", inWords(send)],
    [isDone ? "Received" : "Ordered to receive", inWords(receive)],
    ["Quoted", quoted && `${inWords(quoted.send)} for ${inWords(quoted.receive)}`],
    ["Rate", rate && (rate === "fixed" ? "Fixed" : "Floating")],
  ];
}

function legFacts(order: Order, leg: "deposit" | "payout" | "refund"): Fact[] {
  const transaction = order.transactions[leg];
  const { asset } = leg === "payout" ? order.receive : order.send;
  // A receipt is handed on, so it names no address to pay that has not been paid.
  if (!transaction && !{ deposit: order.paid, payout: true, refund: order.status === "refunded" }[leg])
    return [];
  return [
    ["To", order[leg].address],
    ["Memo", order[leg].memo],
    ["Amount", transaction?.amount && inWords({ asset, amount: transaction.amount })],
    ["Transaction", transaction?.hash],
  ];
}

/** For the customer too, so it leaves out notes, other providers' quotes and the desk's share of a fee. */
function outlineReceipt({ order, timeline }: OrderDetail): OutlinePart[] {
  const fees = order.fees.filter(({ kind }) => kind !== "revenue_share");
  const changes = timeline.filter(({ status }, index) => status !== timeline[index - 1]?.status);
  return [
    part("Order", [
      ["Kind", ORDER_KINDS[order.kind].label],
      ["Status", `${STATUS_LABELS[order.status]} since ${minuteOf(order.statusSince)}`],
      ["Created", minuteOf(order.createdAt)],
      ["Customer", order.customer?.name],
      ["Reference", order.reference],
      ["Through", order.connection],
      ["Provider's order id", order.providerOrderId],
      ["Operator", order.operator],
    ]),
    part("Amounts", amountFacts(order)),
    part(
      "Fees, already counted in the amounts",
      fees.map((fee) => [fee.label, inWords(fee)]),
    ),
    part("Deposit", legFacts(order, "deposit")),
    part("Payout", legFacts(order, "payout")),
    part("Refund", legFacts(order, "refund")),
    part(
      "Progress",
      changes.map(({ at, status }) => [minuteOf(at), status && STATUS_LABELS[status]]),
    ),
  ].filter(({ rows }) => rows.length > 0);
}

export async function drawReceipt({
  isPractice,
  printedAt,
  sink,
  detail,
  isTestMoney,
}: Imprint & { detail: OrderDetail; isTestMoney: boolean }): Promise<void> {
  const { id, status, origin, fromPractice } = detail.order;
  const isSimulated = isPractice || fromPractice;
  const title = `${isSimulated ? "Practice receipt" : "Receipt"} for order ${id}`;
  const remarks = [
    status === "completed" ? "Completed." : `${STATUS_LABELS[status]}: this is no proof of a payout.`,
    origin === "imported" && "Imported from a file, and not checked with the provider.",
    isSimulated && "The provider is simulated.",
    (isSimulated || isTestMoney) && "No real money moved.",
  ];
  const sheet = createSheet(title);
  sheet.chapter(title, remarks.filter(Boolean).join(" "));
  for (const each of outlineReceipt(detail)) sheet.part(each);
  await writeFile(sink, sheet.finish(`${title} · Printed ${minuteOf(printedAt)}`));
}
