import type { Asset } from "../../../shared/assets.ts";
import { type Amount, Decimal, toAmount } from "../../../shared/money.ts";
import type { PracticeControl } from "../../../shared/practice.ts";
import { roundDown } from "./market.ts";
import type { Pace } from "./simulator.ts";

const UNDERPAID_SHARE = "0.8";

interface Deposit {
  atMs: number;
  amount: Amount;
  late: boolean;
}

/**
 * The facts from which an order's progress follows, at any provider. No timer moves an order, since the
 * process may be a command that lives for a second.
 */
export interface Course {
  due: { asset: Asset; amount: Amount };
  expiresAtMs: number;
  paysItselfAtMs: number | null;
  deposit: Deposit | null;
  stepMs: number;
  stepsSinceMs: number;
  heldAtMs: number | null;
}

export function openCourse(due: Course["due"], pace: Pace, nowMs: number): Course {
  return {
    due,
    expiresAtMs: nowMs + pace.expiresAfterMs,
    paysItselfAtMs: pace.paysItselfAfterMs === null ? null : nowMs + pace.paysItselfAfterMs,
    deposit: null,
    stepMs: pace.stepMs,
    stepsSinceMs: nowMs,
    heldAtMs: null,
  };
}

export function restartSteps(course: Course, atMs: number): Course {
  return { ...course, stepsSinceMs: atMs, heldAtMs: null };
}

function receive(course: Course, deposit: Deposit): Course {
  return restartSteps({ ...course, deposit }, deposit.atMs);
}

/** Adds the deposit that an untouched order has got by itself in the meantime. */
export function catchUp(course: Course, nowMs: number): Course {
  const atMs = course.paysItselfAtMs;
  if (course.deposit || course.heldAtMs !== null || atMs === null) return course;
  if (atMs > nowMs || atMs >= course.expiresAtMs) return course;
  return receive(course, { atMs, amount: course.due.amount, late: false });
}

/** Walks a path of statuses, one a step, and stays on the last. */
export function statusAlong(path: readonly [string, ...string[]], course: Course, nowMs: number): string {
  const elapsedMs = (course.heldAtMs ?? nowMs) - course.stepsSinceMs;
  return path.findLast((_, step) => step * course.stepMs <= elapsedMs) ?? path[0];
}

export function holdOrRelease(course: Course): PracticeControl {
  return course.heldAtMs === null ? "hold" : "release";
}

export function controlsBeforeDeposit(course: Course, nowMs: number): PracticeControl[] {
  if (nowMs >= course.expiresAtMs) return ["pay_late"];
  return ["pay", "underpay", "pay_late", holdOrRelease(course), "expire"];
}

/** A deposit also ends a hold: the hold was there to keep the order from paying itself. */
export function steer(course: Course, control: PracticeControl, nowMs: number, amount?: Amount): Course {
  const { due, paysItselfAtMs } = course;
  const expired = { ...course, expiresAtMs: Math.min(course.expiresAtMs, nowMs) };
  switch (control) {
    case "pay":
      return receive(course, { atMs: nowMs, amount: amount ?? due.amount, late: false });
    case "underpay": {
      const short = toAmount(roundDown(new Decimal(due.amount).times(UNDERPAID_SHARE), due.asset));
      return receive(course, { atMs: nowMs, amount: amount ?? short, late: false });
    }
    case "pay_late":
      return receive(expired, { atMs: nowMs, amount: amount ?? due.amount, late: true });
    case "expire":
      return expired;
    case "hold":
      return { ...course, heldAtMs: nowMs };
    case "release": {
      const heldForMs = nowMs - (course.heldAtMs ?? nowMs);
      return {
        ...course,
        heldAtMs: null,
        stepsSinceMs: course.stepsSinceMs + heldForMs,
        paysItselfAtMs: paysItselfAtMs === null ? null : paysItselfAtMs + heldForMs,
      };
    }
  }
}
