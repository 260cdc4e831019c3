import type { Amount } from "../../../../shared/money.ts";
import type { PracticeControl } from "../../../../shared/practice.ts";
import { timeOf } from "../bitpanda/envelope.ts";
import { holdOrRelease, statusAlong } from "../course.ts";
import type { StoredOrder } from "../order-book.ts";

export interface Payment extends StoredOrder {
  fiatId: string;
  amount: Amount;
  createdAtMs: number;
}

const AFTER_PAYING = ["authorized", "processing", "completed"] as const;

function hasExpired({ course }: Payment, nowMs: number): boolean {
  return !course.deposit && nowMs >= course.expiresAtMs;
}

/** "underpay" stands for a payer whose account does not cover the amount. */
function isShort({ course }: Payment): boolean {
  return course.deposit !== null && course.deposit.amount !== course.due.amount;
}

export function statusOf(payment: Payment, nowMs: number): string {
  if (hasExpired(payment, nowMs) || isShort(payment)) return "failed";
  return payment.course.deposit ? statusAlong(AFTER_PAYING, payment.course, nowMs) : "created";
}

export function controlsOf(payment: Payment, nowMs: number): PracticeControl[] {
  const status = statusOf(payment, nowMs);
  if (status === "created") return ["pay", "underpay", holdOrRelease(payment.course), "expire"];
  return status === "failed" || status === "completed" ? [] : [holdOrRelease(payment.course)];
}

/** A reserved name, so that the link leads nowhere. */
export function linkTo(id: string): string {
  return `https://pay.practice.example/${id}`;
}

export function worded(
  payment: Payment,
  nowMs: number,
  skewMs: number,
): { id: string; status: string } & Record<string, unknown> {
  const { id, fiatId, amount, course, createdAtMs } = payment;
  const status = statusOf(payment, nowMs);
  const creditedAtMs = course.stepsSinceMs + (AFTER_PAYING.length - 1) * course.stepMs;
  const error = isShort(payment)
    ? { code: "transaction.insufficient_funds", title: "Insufficient funds" }
    : { code: "transaction.expired", title: "Transaction expired" };
  return {
    id,
    status,
    type: "withdrawal",
    fiat: { id: fiatId, amount },
    redirect_url: linkTo(id),
    created_at: timeOf(createdAtMs + skewMs),
    credited_at: status === "completed" ? timeOf(creditedAtMs + skewMs) : null,
    errors: status === "failed" ? [error] : [],
  };
}
