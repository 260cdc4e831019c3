import { practiceAddress, practiceMemo, practiceTransaction } from "../identifiers.ts";
import { figuresOf, type Order } from "./orders.ts";
import type { Figures, Way } from "./pricing.ts";
import type { TrusteeSpec } from "./spec.ts";

export type Reply = Record<string, unknown>;

export function estimateReply({ from, to, rateType }: Way, figures: Figures): Reply {
  // The protocol's amounts are JavaScript numbers on the wire. All arithmetic is over by now.
  const numbers = Object.entries(figures).map(([name, figure]) => [name, figure.toNumber()]);
  const way = { from: from.code, to: to.code, fromNetwork: from.network, toNetwork: to.network };
  return { ...way, ...Object.fromEntries(numbers), rateType };
}

export function payUrlOf(id: string): string {
  return `https://pay.practice.invalid/${id}`;
}

/** As in the page's examples, what is not known yet is left out. */
export function orderReply(order: Order, status: string, spec: TrusteeSpec): Reply {
  const { id, way, course } = order;
  const { asset, network } = way.from;
  const paidOut = status === "COMPLETED" || status === "NOT_ENTIRE_WITHDRAW";
  return {
    id,
    status,
    ...(network
      ? { payCryptoAddress: practiceAddress(asset, id), payCryptoMemo: practiceMemo(asset, id) ?? undefined }
      : { payUrl: payUrlOf(id) }),
    toPaymentDetails: order.payoutAddress,
    ...order.echoed,
    ...estimateReply(way, figuresOf(order, status, spec)),
    fromAmountReceived: Number(network ? 0 : (course.deposit?.amount ?? 0)),
    fromTxHash: course.deposit ? practiceTransaction(id, "deposit") : undefined,
    toTxHash: paidOut ? practiceTransaction(id, "payout") : undefined,
  };
}
