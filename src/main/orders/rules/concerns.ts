import { Decimal, describeMoney } from "../../../shared/money.ts";
import { type Order, type OrderAction, STATUS_LABELS } from "../../../shared/orders.ts";
import type { Concern } from "../../providers/provider.ts";
import { allInRate, percentBelow } from "../../quotes/ranking.ts";
import { takesDeposit } from "./progress.ts";

export function outcomeUnknown(order: Order, cause: string): Concern {
  return {
    reason: "outcome_unknown",
    message: `${cause} The order may or may not exist at ${order.connection}. It was not sent again.`,
    next: order.findable
      ? `Bureau is looking for it at ${order.connection}. If it does not turn up, ask them, and mark it as never placed.`
      : `Ask ${order.connection} whether it exists. Then attach its id, or mark it as never placed.`,
    dismissible: false,
  };
}

export function severalMatch(order: Order, providerOrderIds: readonly string[]): Concern {
  return {
    reason: "outcome_unknown",
    message: `The answer to this order was lost, and Bureau cannot tell whether it is ${providerOrderIds.join(" or ")} at ${order.connection}.`,
    next: "Attach the one that it is, or mark it as never placed.",
    dismissible: false,
  };
}

export function actionUnconfirmed(order: Order, action: OrderAction, cause: string): Concern {
  return {
    reason: "action_unconfirmed",
    message: `${cause} ${order.connection} may or may not have taken the request to ${action}. It was not sent again.`,
    next: "Wait for the next check. If the order has not moved by then, dismiss this and ask again.",
    dismissible: true,
  };
}

export function addressChanged(order: Order, changes: readonly string[]): Concern {
  return {
    reason: "address_changed",
    message: `${order.connection} now gives ${changes.join(", and ")}. The first stays on record.`,
    next: `Pay nothing to either. Settle it with ${order.connection}'s support, then close the order.`,
    dismissible: false,
  };
}

/** It stops the order just as a changed address does. */
export function depositListed(order: Order, entry: string): Concern {
  return {
    reason: "address_changed",
    message: `${order.connection} gives a deposit address that is on a sanctions list, under ${entry}.`,
    next: "Pay nothing. Tell the compliance officer, then close the order.",
    dismissible: false,
  };
}

export function unknownStatus(order: Order, word: string): Concern {
  return {
    reason: "unknown_status",
    message: `${order.connection} reports "${word}", a status that Bureau does not know. The order is still watched.`,
    next: `Ask ${order.connection} what it means before anyone pays.`,
    dismissible: true,
  };
}

/** Worse is a poorer rate, or more leaving, or less arriving, than the operator confirmed. */
export function worseThanQuoted(order: Order, tolerancePercent: string): Concern | null {
  const { quoted, send, receive } = order;
  // A firm offer that is settled from an account is carried out before anyone can look.
  const isDone = order.status === "completed" && order.rate === "fixed" && !takesDeposit(order);
  if (!quoted || (order.status !== "awaiting_deposit" && !isDone)) return null;
  const percent = Decimal.max(
    percentBelow(allInRate(order), allInRate(quoted)),
    percentBelow(new Decimal(receive.amount), new Decimal(quoted.receive.amount)),
    percentBelow(new Decimal(send.amount), new Decimal(quoted.send.amount)).neg(),
  );
  if (percent.lte(tolerancePercent)) return null;
  const terms = (trade: typeof quoted | Order) =>
    `${describeMoney(trade.receive)} for ${describeMoney(trade.send)}`;
  return {
    reason: "worse_than_quoted",
    message: `The order is ${percent.toFixed(2)}% worse than its quote: ${terms(order)}, not ${terms(quoted)}.`,
    next: isDone
      ? `It has been carried out. Ask ${order.connection} about the difference.`
      : "Accept the new amounts before anyone pays, or leave the order unpaid.",
    dismissible: true,
  };
}

/** The statuses that need a person at any provider. */
export function concernOfStatus(order: Order): Concern | null {
  const { connection, status, paid } = order;
  if (status === "on_hold") {
    const message = `${connection} has put the order on hold, as a rule for an identity check.`;
    return { reason: "on_hold", message, next: `Ask ${connection} what it needs.`, dismissible: true };
  }
  if (status === "partly_paid") {
    const amount = order.transactions.payout?.amount;
    const part = amount ? describeMoney({ ...order.receive, amount }) : "a part";
    const message = `${connection} has paid out only ${part} of ${describeMoney(order.receive)}.`;
    return {
      reason: "partly_paid",
      message,
      next: `Ask ${connection} when the rest will come.`,
      dismissible: true,
    };
  }
  if (status === "failed" || (paid && (status === "expired" || status === "cancelled"))) {
    const ending = STATUS_LABELS[status].toLowerCase();
    const message = `${connection} reports the order as ${ending}${paid ? ", although it had the deposit" : ""}.`;
    const next = `${paid ? "Ask" : "If it was paid, ask"} ${connection} to return the deposit.`;
    return {
      reason: "failed",
      message,
      next: takesDeposit(order) ? next : `Ask ${connection} why, if the details do not say.`,
      dismissible: true,
    };
  }
  return null;
}
