import { type Amount, Decimal } from "../../../../shared/money.ts";
import type { PracticeControl } from "../../../../shared/practice.ts";
import { controlsBeforeDeposit, holdOrRelease, statusAlong } from "../course.ts";
import { roundDown } from "../market.ts";
import type { OrderRules, StoredOrder } from "../order-book.ts";
import { type Figures, figuresForDeposit, limitsOf, termsOf, type Way } from "./pricing.ts";
import type { TrusteeSpec } from "./spec.ts";

export interface Order extends StoredOrder {
  way: Way;
  extra: { extraFromFee: Amount; extraToFee: Amount };
  pricedAtMs: number;
  promised: Amount;
  /** Optional fields of the request, which every reply repeats. */
  echoed: Record<string, string | null | undefined>;
}

const UNDER_WAY = ["RECEIVED", "EXCHANGING", "SENDING"] as const;

/**
 * The page does not say what a wrong deposit leads to. Here a short one is paid out in part until the rest
 * comes, one under the minimum is sent back, and a late one waits for a restore, or goes back if there is none.
 */
function statusOf({ course, actions, way }: Order, spec: TrusteeSpec, nowMs: number): string {
  const { deposit, due } = course;
  if (actions.some(({ action }) => action === "cancel")) return "CANCELED";
  if (!deposit) return nowMs < course.expiresAtMs ? "WAITING" : "EXPIRED";
  if (deposit.late) {
    return spec.cancelsAndRestores ? "EXPIRED" : statusAlong(["EXPIRED", "REFUNDED"], course, nowMs);
  }
  if (course.heldAtMs !== null) return "HOLDED";
  const paid = new Decimal(deposit.amount);
  if (paid.gte(due.amount)) return statusAlong([...UNDER_WAY, "COMPLETED"], course, nowMs);
  if (paid.gte(limitsOf(way.from, spec).min)) return "NOT_ENTIRE_WITHDRAW";
  return statusAlong(["RECEIVED", "REFUNDED"], course, nowMs);
}

function controlsOf(order: Order, status: string, nowMs: number): PracticeControl[] {
  if (status === "CANCELED") return [];
  if (!order.course.deposit) return controlsBeforeDeposit(order.course, nowMs);
  if (status === "NOT_ENTIRE_WITHDRAW") return ["pay"];
  return [...UNDER_WAY, "HOLDED"].includes(status) ? [holdOrRelease(order.course)] : [];
}

export function orderRules(spec: TrusteeSpec): OrderRules<Order> {
  return {
    status: (order, nowMs) => statusOf(order, spec, nowMs),
    controls: (order, nowMs) => controlsOf(order, statusOf(order, spec, nowMs), nowMs),
  };
}

export function figuresAt({ course, way, extra }: Order, spec: TrusteeSpec, atMs: number): Figures {
  return figuresForDeposit(new Decimal(course.due.amount), termsOf(way, spec, atMs), extra);
}

/** A floating order follows the market until its deposit. A partly paid one states what has gone out. */
export function figuresOf(order: Order, status: string, spec: TrusteeSpec): Figures {
  const { deposit, due } = order.course;
  const priced = figuresAt(order, spec, order.pricedAtMs);
  const floats = deposit && !deposit.late && order.way.rateType === "FLOATING";
  const settled = floats ? figuresAt(order, spec, deposit.atMs) : priced;
  const whole = settled.toAmount.minus(priced.toAmount).plus(order.promised);
  const share =
    deposit && status === "NOT_ENTIRE_WITHDRAW" ? new Decimal(deposit.amount).div(due.amount) : null;
  return { ...settled, toAmount: share ? roundDown(whole.times(share), order.way.to.asset) : whole };
}
