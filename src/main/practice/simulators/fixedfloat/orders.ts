import { type Amount, Decimal } from "../../../../shared/money.ts";
import type { PracticeControl } from "../../../../shared/practice.ts";
import { controlsBeforeDeposit, holdOrRelease, statusAlong } from "../course.ts";
import { marketRate } from "../market.ts";
import type { StoredOrder } from "../order-book.ts";
import type { Currency } from "./currencies.ts";
import { payoutFor, type RateType } from "./pricing.ts";

export interface Order extends StoredOrder {
  token: string;
  type: RateType;
  createdAtMs: number;
  from: Currency;
  to: Currency;
  percent: Amount;
  promised: Amount;
  limits: { min: Amount; max: Amount };
  payoutTag: string | null;
  email: string;
}

export function emergencyReasons({ course: { deposit, due }, limits }: Order): string[] {
  if (!deposit) return [];
  const amount = new Decimal(deposit.amount);
  return [
    ...(deposit.late ? ["EXPIRED"] : []),
    ...(amount.lt(due.amount) ? ["LESS"] : []),
    ...(amount.gt(due.amount) ? ["MORE"] : []),
    ...(amount.lt(limits.min) || amount.gt(limits.max) ? ["LIMIT"] : []),
  ];
}

export function choiceOf({ actions: [chosen] }: Order): "NONE" | "EXCHANGE" | "REFUND" {
  if (!chosen) return "NONE";
  return chosen.action === "refund" ? "REFUND" : "EXCHANGE";
}

/** The statuses that a paid order has yet to pass. */
export function pathOf(order: Order): [string, ...string[]] {
  if (emergencyReasons(order).length === 0) return ["PENDING", "EXCHANGE", "WITHDRAW", "DONE"];
  switch (choiceOf(order)) {
    case "NONE":
      return ["EMERGENCY"];
    case "EXCHANGE":
      return ["EXCHANGE", "WITHDRAW", "DONE"];
    case "REFUND":
      return ["EMERGENCY", "DONE"];
  }
}

export function statusOf(order: Order, nowMs: number): string {
  if (order.course.deposit) return statusAlong(pathOf(order), order.course, nowMs);
  return nowMs < order.course.expiresAtMs ? "NEW" : "EXPIRED";
}

export function awaitsChoice(order: Order): boolean {
  return emergencyReasons(order).length > 0 && choiceOf(order) === "NONE";
}

export function controlsOf(order: Order, nowMs: number): PracticeControl[] {
  if (!order.course.deposit) return controlsBeforeDeposit(order.course, nowMs);
  return awaitsChoice(order) || statusOf(order, nowMs) === "DONE" ? [] : [holdOrRelease(order.course)];
}

/** A floating order follows the market until its deposit; an emergency exchange is priced anew. */
export function payoutOf(order: Order): Decimal {
  const { from, to, course, actions } = order;
  const rateAt = (atMs: number) => marketRate(from.asset, to.asset, atMs, new Decimal(order.percent));
  const promised = new Decimal(order.promised);
  if (!course.deposit) return promised;
  const paid = new Decimal(course.deposit.amount);
  if (actions[0]?.action === "exchange") return payoutFor(paid, rateAt(actions[0].atMs), to);
  if (order.type === "fixed" || emergencyReasons(order).length > 0) return promised;
  const payoutAt = (atMs: number) => payoutFor(paid, rateAt(atMs), to);
  return promised.plus(payoutAt(course.deposit.atMs)).minus(payoutAt(order.createdAtMs));
}
