import type { Showing, ShownFact } from "../../shared/approvals.ts";
import { describeAsset } from "../../shared/assets.ts";
import { ORDER_KINDS } from "../../shared/instructions.ts";
import { describeMoney, formatAmount, type Money, toAmount } from "../../shared/money.ts";
import type { Destination, Order } from "../../shared/orders.ts";
import { allInRate } from "../quotes/ranking.ts";

const RATE_DIGITS = 8;

export function inWords({ amount, asset }: Money): string {
  return `${formatAmount(amount)} ${describeAsset(asset)}`;
}

export function factsOf(values: Record<string, string | null | undefined>): ShownFact[] {
  return Object.entries(values).flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

export function destinationFacts(name: string, { address, memo }: Destination): ShownFact[] {
  return factsOf({ [`${name} address`]: address, [`${name} memo`]: memo }).map((fact) => ({
    ...fact,
    isAddress: true,
  }));
}

/** Each fact with what it was, where that differs. */
export function against(before: ShownFact[], after: ShownFact[]): ShownFact[] {
  const gone = before.filter(({ label }) => !after.some((fact) => fact.label === label));
  return [
    ...after.map((fact) => {
      const was = before.filter(({ label }) => label === fact.label).map(({ value }) => value);
      return was.includes(fact.value) ? fact : { ...fact, before: was[0] ?? "Not set" };
    }),
    ...gone.map(({ label, value }) => ({ label, value: "Not set", before: value })),
  ];
}

function orderFacts(order: Order): ShownFact[] {
  const { send, receive } = order;
  const rate = formatAmount(toAmount(allInRate(order).toSignificantDigits(RATE_DIGITS)));
  return [
    ...factsOf({ Customer: order.customer?.name, Connection: order.connection, Reference: order.reference }),
    ...factsOf(
      ORDER_KINDS[order.kind].oneSided
        ? { Amount: inWords(send), "After fees": inWords(receive) }
        : { Leaves: inWords(send), Arrives: inWords(receive), "All-in rate": `${rate}, ${order.rate}` },
    ),
    ...order.fees.map((fee) => ({ label: fee.label, value: inWords(fee) })),
    ...order.details,
    ...destinationFacts("Payout", order.payout),
    ...destinationFacts("Refund", order.refund),
  ];
}

/** `earlier` is the order as it was last shown, if it has been quoted again since. */
export function showOrder(
  order: Order,
  {
    reasons,
    warnings,
    tolerancePercent,
  }: Pick<Showing, "reasons" | "warnings"> & { tolerancePercent: string },
  earlier = order,
): Showing {
  const { label, oneSided } = ORDER_KINDS[order.kind];
  const tolerance = `It is quoted again at ${order.connection}, and placed only if both amounts and the all-in rate are within ${tolerancePercent}% of these.`;
  const facts = [
    ...against(orderFacts(earlier), orderFacts(order)),
    { label: "If the quote expired", value: tolerance },
  ];
  return {
    title: `${label} of ${describeMoney(order.send)}${oneSided ? "" : ` for ${describeMoney(order.receive)}`}`,
    route: `/orders/${order.id}`,
    reasons,
    warnings,
    parts: [{ title: `Order ${order.id}`, facts }],
  };
}
