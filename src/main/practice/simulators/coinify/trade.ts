import { createHmac } from "node:crypto";
import { Decimal } from "../../../../shared/money.ts";
import type { PracticeControl } from "../../../../shared/practice.ts";
import { toInstant } from "../../../../shared/time.ts";
import { controlsBeforeDeposit, holdOrRelease, statusAlong } from "../course.ts";
import { practiceAddress, practiceMemo, practiceTransaction } from "../identifiers.ts";
import type { StoredOrder } from "../order-book.ts";
import { bare } from "./routes.ts";
import type { BankAccount } from "./traders.ts";

export interface Trade extends StoredOrder {
  traderId: number;
  traderEmail: string;
  createdAtMs: number;
  quoteExpiresAtMs: number;
  inMedium: string;
  /** Before fees. What leaves the customer is `course.due`. */
  inAmount: string;
  outAmount: string;
  outCurrency: string;
  arrives: string;
  payoutMemo: string | null;
  bankAccount: BankAccount | null;
  returnUrl: string | null;
  forcedComplete: boolean;
}

const ENDINGS = ["completed", "completed_test", "cancelled", "rejected"];
const PRACTICE_ADDRESS = {
  street: "Practice Street 1",
  zipcode: "1000",
  city: "Practiceville",
  country: "DK",
};

/** A paid trade waits for its trader's approval. A late payment is looked into, and a short one is turned down. */
export function stateOf(
  { actions, course, inMedium, forcedComplete }: Trade,
  approved: boolean,
  nowMs: number,
): string {
  const { deposit, due, expiresAtMs } = course;
  if (actions.length > 0) return "cancelled";
  if (forcedComplete) return "completed_test";
  if (!deposit) return nowMs < expiresAtMs ? "awaiting_transfer_in" : "expired";
  if (new Decimal(deposit.amount).lt(due.amount))
    return statusAlong(["reviewing", "rejected"], course, nowMs);
  if (!approved) return inMedium === "card" ? "payment_authorized" : "reviewing";
  if (deposit.late) return statusAlong(["reviewing", "processing", "completed"], course, nowMs);
  return statusAlong(
    [inMedium === "card" ? "payment_authorized" : "processing", "processing", "completed"],
    course,
    nowMs,
  );
}

export function controlsOf({ course }: Trade, state: string, nowMs: number): PracticeControl[] {
  if (ENDINGS.includes(state)) return [];
  return course.deposit ? [holdOrRelease(course)] : controlsBeforeDeposit(course, nowMs);
}

export function signed(account: string, sharedSecret: string): { account: string; accountSignature: string } {
  return { account, accountSignature: createHmac("sha256", sharedSecret).update(account).digest("hex") };
}

/** The link and the account lead nowhere: the domain is reserved, and no bank has such a number. */
function paymentDetails(
  { inMedium, course, returnUrl }: Pick<Trade, "inMedium" | "course" | "returnUrl">,
  seed: string,
  sharedSecret: string,
): object {
  const { asset } = course.due;
  if (inMedium === "card") return { redirectUrl: `https://pay.practice.invalid/${seed}`, returnUrl };
  if (inMedium === "blockchain") {
    return {
      ...signed(practiceAddress(asset, seed), sharedSecret),
      memo: practiceMemo(asset, seed) ?? undefined,
    };
  }
  return {
    referenceText: `PRACTICE${seed}`,
    account: { currency: asset, type: "sepa", bic: "PRACDK00", number: "DK00PRACTICE000000" },
    bank: { name: "Practice Bank", address: PRACTICE_ADDRESS },
    holder: { name: "Practice Coinify", address: PRACTICE_ADDRESS },
  };
}

interface TransferReply {
  medium: string;
  currency: string;
  sendAmount: unknown;
  receiveAmount: unknown;
  mediumReceiveAccountId?: number;
  details: object;
}

export interface TradeReply extends Record<string, unknown> {
  id: number;
  transferIn: TransferReply;
  transferOut: TransferReply;
}

export function tradeReply(trade: Trade, state: string, sharedSecret: string, skewMs: number): TradeReply {
  const { id, traderId, traderEmail, course, inMedium, outCurrency, bankAccount } = trade;
  const isCompleted = state.startsWith("completed");
  const isOver = ENDINGS.includes(state) || state === "expired";
  const payout = bankAccount
    ? { medium: "bank", mediumReceiveAccountId: bankAccount.id, details: { ...bankAccount, id: undefined } }
    : {
        medium: "blockchain",
        details: {
          account: trade.payoutAddress,
          memo: trade.payoutMemo ?? undefined,
          transaction: isCompleted ? practiceTransaction(id, "payout") : undefined,
        },
      };
  return {
    id: Number(id),
    traderId,
    traderEmail,
    state,
    inCurrency: course.due.asset,
    outCurrency,
    inAmount: bare(trade.inAmount),
    [isCompleted ? "outAmount" : "outAmountExpected"]: bare(trade.outAmount),
    transferIn: {
      medium: inMedium,
      currency: course.due.asset,
      sendAmount: bare(course.due.amount),
      receiveAmount: bare(trade.inAmount),
      details: {
        ...paymentDetails(trade, id, sharedSecret),
        transaction:
          course.deposit && inMedium === "blockchain" ? practiceTransaction(id, "deposit") : undefined,
      },
    },
    transferOut: {
      ...payout,
      currency: outCurrency,
      sendAmount: bare(trade.outAmount),
      receiveAmount: bare(trade.arrives),
    },
    quoteExpireTime: isOver ? undefined : toInstant(trade.quoteExpiresAtMs + skewMs),
    updateTime: toInstant(course.stepsSinceMs + skewMs),
    createTime: toInstant(trade.createdAtMs + skewMs),
  };
}
