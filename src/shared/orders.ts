import { z } from "zod";
import { problemSchema } from "./errors.ts";
import { orderKindSchema } from "./instructions.ts";
import { amountSchema, moneySchema } from "./money.ts";
import { customerRefSchema, detailSchema, feeSchema, rateKindSchema } from "./quotes.ts";
import { instantSchema } from "./time.ts";

export const orderStatusSchema = z.enum([
  "awaiting_approval",
  "placing",
  "unknown",
  "awaiting_price",
  "active",
  "awaiting_deposit",
  "deposit_seen",
  "exchanging",
  "processing",
  "sending",
  "action_required",
  "on_hold",
  "partly_paid",
  "refunding",
  "completed",
  "refunded",
  "expired",
  "cancelled",
  "failed",
]);
export type OrderStatus = z.infer<typeof orderStatusSchema>;

export const STATUS_LABELS: Readonly<Record<OrderStatus, string>> = {
  awaiting_approval: "Awaiting approval",
  placing: "Placing",
  unknown: "Outcome unknown",
  awaiting_price: "Awaiting price",
  active: "Active",
  awaiting_deposit: "Awaiting deposit",
  deposit_seen: "Deposit seen",
  exchanging: "Exchanging",
  processing: "Processing",
  sending: "Sending",
  action_required: "Action required",
  on_hold: "On hold",
  partly_paid: "Partly paid",
  refunding: "Refunding",
  completed: "Completed",
  refunded: "Refunded",
  expired: "Expired",
  cancelled: "Cancelled",
  failed: "Failed",
};

export const ENDED_STATUSES: ReadonlySet<OrderStatus> = new Set([
  "completed",
  "refunded",
  "expired",
  "cancelled",
  "failed",
]);

/** An active savings plan has not ended, but nothing waits for it: it runs for years. */
export function isInFlight(status: OrderStatus): boolean {
  return status !== "active" && !ENDED_STATUSES.has(status);
}

/** What a provider can be asked to do with an order. Only a sandbox can `fund` or `complete` one, with test money. */
export const orderActionSchema = z.enum([
  "cancel",
  "restore",
  "exchange",
  "refund",
  "subscribe",
  "fund",
  "complete",
]);
export type OrderAction = z.infer<typeof orderActionSchema>;

/** Why an order needs a person. */
const attentionSchema = z.object({
  reason: z.enum([
    "awaiting_approval",
    "outcome_unknown",
    "address_changed",
    "worse_than_quoted",
    "provider_asks",
    "on_hold",
    "partly_paid",
    "failed",
    "repeat_deposit",
    "unknown_status",
    "action_unconfirmed",
    "stuck",
  ]),
  /** What happened, in plain words. */
  message: z.string(),
  /** What the person should do. */
  next: z.string(),
  since: instantSchema,
  /** A person may take it off the board with `orders.acknowledge`; otherwise only its cause ending does. */
  dismissible: z.boolean(),
});
export type Attention = z.infer<typeof attentionSchema>;
export type AttentionReason = Attention["reason"];

export const destinationSchema = z.object({ address: z.string().nullable(), memo: z.string().nullable() });
export type Destination = z.infer<typeof destinationSchema>;

const bankDetailsSchema = z.object({
  holder: z.string().nullable(),
  bankName: z.string().nullable(),
  bic: z.string().nullable(),
  /** The text that the transfer must carry. A provider may leave it out, and a screen then says so. */
  reference: z.string().nullable(),
  /** Addresses, sort codes and the like. */
  more: z.array(detailSchema),
});
export type BankDetails = z.infer<typeof bankDetailsSchema>;

/** For a bank transfer, `address` is the IBAN or account number and `bank` has the rest. */
const depositSchema = destinationSchema.extend({
  /** A payment page, for cards and other rails. */
  url: z.string().nullable(),
  /** The provider's deadline, carried over to this computer's clock. */
  deadline: instantSchema.nullable(),
  requiredConfirmations: z.number().nullable(),
  bank: bankDetailsSchema.nullable(),
});
export type Deposit = z.infer<typeof depositSchema>;

const transactionSchema = z.object({
  hash: z.string().nullable(),
  amount: amountSchema.nullable(),
  fee: moneySchema.nullable(),
  confirmations: z.number().nullable(),
});
export type Transaction = z.infer<typeof transactionSchema>;

const transactionsSchema = z.object({
  deposit: transactionSchema.nullable(),
  payout: transactionSchema.nullable(),
  refund: transactionSchema.nullable(),
});
export type Transactions = z.infer<typeof transactionsSchema>;

/** The stored record, and the `Order` of the command line. A field added later needs a default. */
export const orderSchema = z.object({
  id: z.string(),
  connection: z.string(),
  provider: z.string(),
  providerOrderId: z.string().nullable(),
  reference: z.string().nullable(),
  status: orderStatusSchema,
  /** The provider's own word, as it came. */
  providerStatus: z.string().nullable(),
  createdAt: instantSchema,
  updatedAt: instantSchema,
  statusSince: instantSchema,
  operator: z.string(),
  origin: z.enum(["placed", "tracked", "sample", "imported"]),
  /** Set on an imported order: whether a practice desk made it. */
  fromPractice: z.boolean().optional(),
  kind: orderKindSchema,
  customer: customerRefSchema.nullable(),
  /** Its provider can be searched for it, should the answer to placing it be lost. */
  findable: z.boolean(),
  rate: rateKindSchema.nullable(),
  send: moneySchema,
  receive: moneySchema,
  quoted: z.object({ quoteId: z.string(), send: moneySchema, receive: moneySchema }).nullable(),
  fees: z.array(feeSchema),
  details: z.array(detailSchema),
  deposit: depositSchema,
  /** The provider has had the deposit, whatever it has said since. */
  paid: z.boolean(),
  payout: destinationSchema,
  refund: destinationSchema,
  transactions: transactionsSchema,
  /** Where the provider sends its own updates. */
  email: z.string().nullable(),
  /** Why it was refused, or why its outcome is unknown. */
  problem: problemSchema.nullable(),
  /** What the provider allows now. */
  actions: z.array(orderActionSchema),
  /** An action that was saved and sent, and whose answer has not come. */
  pendingAction: orderActionSchema.nullable(),
  attention: z.array(attentionSchema),
  /** Warnings that a person has dismissed, so that the next poll does not raise them again. */
  dismissed: z.array(z.string()),
});
export type Order = z.infer<typeof orderSchema>;

/** A row of the board or the history. */
export const orderSummarySchema = orderSchema.pick({
  id: true,
  connection: true,
  providerOrderId: true,
  reference: true,
  status: true,
  providerStatus: true,
  createdAt: true,
  statusSince: true,
  origin: true,
  fromPractice: true,
  kind: true,
  customer: true,
  send: true,
  receive: true,
  deposit: true,
  paid: true,
  payout: true,
  attention: true,
});
export type OrderSummary = z.infer<typeof orderSummarySchema>;

const WARNINGS_AGAINST_PAYING: ReadonlySet<AttentionReason> = new Set([
  "address_changed",
  "worse_than_quoted",
  "unknown_status",
  "action_unconfirmed",
]);

/** Whether anyone may be invited to pay. Every screen and command that shows deposit instructions asks this. */
export function invitesPayment(
  order: Pick<Order, "origin" | "status" | "deposit" | "paid" | "attention">,
): boolean {
  return (
    order.origin !== "imported" &&
    order.status === "awaiting_deposit" &&
    !order.paid &&
    (order.deposit.address !== null || order.deposit.url !== null) &&
    !order.attention.some(({ reason }) => WARNINGS_AGAINST_PAYING.has(reason))
  );
}

/** "1 order", "1,250 orders". */
export function describeOrderCount(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "order" : "orders"}`;
}

export const timelineEntrySchema = z.object({
  at: instantSchema,
  actor: z.string(),
  /** The audit log's action, such as `order.status` or `order.note`. */
  action: z.string(),
  /** One sentence; for a note, its text. */
  text: z.string(),
  status: orderStatusSchema.nullable(),
  /** The provider's reply with secrets removed, where one was kept. */
  reply: z.string().nullable(),
});
export type TimelineEntry = z.infer<typeof timelineEntrySchema>;
