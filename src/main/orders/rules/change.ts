import { randomInt } from "node:crypto";
import type { Order, OrderStatus } from "../../../shared/orders.ts";
import type { Instant } from "../../../shared/time.ts";
import { withoutAttention } from "./attention.ts";

/** One line of the order's timeline, and so of the audit log. */
export interface OrderEvent {
  action: `order.${string}`;
  text: string;
  reply?: string | null | undefined;
  /** Vouches for the quotes that are stored beside a new order. */
  comparisonHash?: string | undefined;
}

/** What every rule returns. No events means that nothing changed. */
export interface Change {
  next: Order;
  events: OrderEvent[];
}

/** Crockford's alphabet: an id can be read out over the phone. */
const ID_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/** The prefix keeps a spreadsheet from taking an id for a number. */
export function newOrderId(): string {
  const group = () => Array.from({ length: 5 }, () => ID_ALPHABET[randomInt(ID_ALPHABET.length)]).join("");
  return `B-${group()}-${group()}`;
}

type FirstFacts = Pick<Order, "connection" | "provider" | "operator" | "origin" | "send" | "receive"> &
  Partial<Order>;

export function newOrder(facts: FirstFacts, at: Instant): Order {
  return {
    id: newOrderId(),
    providerOrderId: null,
    reference: null,
    status: "placing",
    providerStatus: null,
    createdAt: at,
    updatedAt: at,
    statusSince: at,
    kind: "exchange",
    customer: null,
    findable: false,
    rate: null,
    quoted: null,
    fees: [],
    details: [],
    deposit: {
      address: null,
      memo: null,
      url: null,
      deadline: null,
      requiredConfirmations: null,
      bank: null,
    },
    paid: false,
    payout: { address: null, memo: null },
    refund: { address: null, memo: null },
    transactions: { deposit: null, payout: null, refund: null },
    email: null,
    problem: null,
    actions: [],
    pendingAction: null,
    attention: [],
    dismissed: [],
    ...facts,
  };
}

export function withStatus(order: Order, status: OrderStatus, at: Instant): Order {
  if (status === order.status) return order;
  // Being stuck, and having dismissed that, belong to the status that is left.
  const dismissed = order.dismissed.filter((key) => !key.startsWith("stuck:"));
  return { ...withoutAttention(order, "stuck"), status, statusSince: at, dismissed };
}
