import { z } from "zod";
import { addressVerdictSchema } from "../addresses.ts";
import { orderScreeningSchema } from "../hits.ts";
import { orderKindSchema } from "../instructions.ts";
import { LIMITS } from "../limits.ts";
import { moneySchema } from "../money.ts";
import {
  destinationSchema,
  orderActionSchema,
  orderSchema,
  orderStatusSchema,
  orderSummarySchema,
  timelineEntrySchema,
} from "../orders.ts";
import { periodSchema } from "../period.ts";
import { practiceControlSchema } from "../practice.ts";
import { comparisonSchema, quoteSchema } from "../quotes.ts";
import { instantSchema } from "../time.ts";
import { call } from "./call.ts";

const nothing = z.object({});
const identified = z.object({ id: z.string() });
const shortText = z.string().trim().max(LIMITS.addressCharacters);
const providerOrderId = shortText.min(1, "Enter the id that the provider gave the order.");
const note = z.string().trim().min(1, "Write a few words.").max(LIMITS.noteCharacters);
const memoChoice = {
  memo: shortText.optional(),
  /** The operator states that the address takes no memo, although its network uses them. */
  noMemo: z.boolean().default(false),
};

export const orderDraftSchema = z.object({
  quoteId: z.string(),
  /** As the quote's `delivery` asks: an address, one of its choices, or none. */
  address: shortText.optional(),
  ...memoChoice,
  /** Kept for the day that a refund is asked for. */
  refundAddress: shortText.optional(),
  reference: z.string().trim().max(LIMITS.referenceCharacters).optional(),
});
export type OrderDraft = z.output<typeof orderDraftSchema>;

const amountBound = z
  .string()
  .trim()
  .max(LIMITS.amountCharacters)
  .regex(/^(\d+\.?\d*|\.\d+)$/, "Write the amount in digits with a point, such as 0.5 or 1250.");

/** `changed` is when the status last changed; `send` and `receive` are the amounts. */
export const orderSortSchema = z.enum(["created", "changed", "send", "receive"]);
export type OrderSort = z.infer<typeof orderSortSchema>;

/** Which orders, and in what order: newest first unless it says otherwise. The period is of their creation. */
export const orderFilterSchema = periodSchema.extend({
  /** Each word is any part of an id, address, transaction hash, reference, note, customer name or asset. */
  search: shortText.optional(),
  status: orderStatusSchema.optional(),
  kind: orderKindSchema.optional(),
  provider: shortText.optional(),
  connection: shortText.optional(),
  operator: shortText.optional(),
  customerId: shortText.optional(),
  /** Sent or received, as typed. */
  asset: shortText.optional(),
  /** Included. Of `asset` if there is one, and otherwise of either side. */
  minAmount: amountBound.optional(),
  maxAmount: amountBound.optional(),
  sort: orderSortSchema.optional(),
  direction: z.enum(["asc", "desc"]).optional(),
});
export type OrderFilter = z.output<typeof orderFilterSchema>;

/** An order as its provider lists it. */
export const listedOrderSchema = z.object({
  providerOrderId: z.string(),
  kind: orderKindSchema.nullable(),
  createdAt: instantSchema.nullable(),
  status: orderStatusSchema.nullable(),
  providerStatus: z.string().nullable(),
  send: moneySchema.nullable(),
  receive: moneySchema.nullable(),
});
export type ListedOrder = z.infer<typeof listedOrderSchema>;

const orderDetailSchema = z.object({
  order: orderSchema,
  /** Oldest first. */
  timeline: z.array(timelineEntrySchema),
  comparison: comparisonSchema.nullable(),
  /** When the provider was last heard about it. */
  checkedAt: instantSchema.nullable(),
  watched: z.boolean(),
  /** For an unknown order: what could be read from the broken reply, to offer in `orders.attach`. */
  salvaged: z.object({ providerOrderId: z.string().nullable(), hasToken: z.boolean() }).nullable(),
});
export type OrderDetail = z.infer<typeof orderDetailSchema>;

export const orderCalls = {
  "addresses.check": call(
    "public",
    z.object({ asset: z.string(), address: z.string() }),
    addressVerdictSchema.extend({ needsMemo: z.boolean() }),
  ),
  /** Makes every check of `orders.place`, and sends nothing: the confirmation step shows its answer. */
  "orders.review": call(
    "operate",
    orderDraftSchema,
    z.object({
      quote: quoteSchema,
      payout: destinationSchema,
      screening: orderScreeningSchema,
      warnings: z.array(z.string()),
    }),
  ),
  /** Fails only if no order was saved. Otherwise the order's status tells: `failed`, `unknown`, or under way. */
  "orders.place": call("operate", orderDraftSchema, orderSchema),
  "orders.track": call(
    "operate",
    z.object({
      connection: z.string(),
      providerOrderId,
      token: shortText.optional(),
      /** Where the provider shows an order only to the customer who made it. */
      customerId: z.string().optional(),
      kind: orderKindSchema.optional(),
    }),
    orderSchema,
  ),
  /** Fails with `outcome_unknown` if the provider may have acted without saying so. */
  "orders.act": call(
    "operate",
    identified.extend({
      action: orderActionSchema,
      address: shortText.optional(),
      ...memoChoice,
      email: z.email("This is not an e-mail address.").optional(),
    }),
    orderSchema,
  ),
  /** Settles an unknown order: it exists at the provider. It is read there first, and must match. */
  "orders.attach": call(
    "operate",
    identified.extend({ providerOrderId, token: shortText.optional() }),
    orderSchema,
  ),
  /** For an unknown order that is `findable`: the provider's orders that it could be, to choose one to attach. */
  "orders.candidates": call("operate", identified, z.object({ candidates: z.array(listedOrderSchema) })),
  /** Settles an unknown order: a person has made sure that it does not exist. */
  "orders.markNotPlaced": call("operate", identified.extend({ note }), orderSchema),
  /** Takes the dismissible warnings off an order. */
  "orders.acknowledge": call("operate", identified, orderSchema),
  /** Ends an order that was stopped for a changed address, once a person has settled it with the provider. */
  "orders.close": call("operate", identified.extend({ note }), orderSchema),
  "orders.note": call("work", identified.extend({ text: note }), orderSchema),
  /** Asks the provider now. */
  "orders.refresh": call("operate", identified, orderSchema),
  /** The provider's own codes as `data:` images; empty where it makes none. */
  "orders.qrCodes": call(
    "operate",
    identified,
    z.object({ codes: z.array(z.object({ title: z.string(), image: z.string(), preferred: z.boolean() })) }),
  ),
  "orders.sync": call(
    "operate",
    nothing,
    z.object({ watched: z.number(), checked: z.number(), changed: z.number(), failed: z.number() }),
  ),
  "orders.get": call("read", identified, orderDetailSchema),
  /** `next` is the `cursor` of the following page. */
  "orders.list": call(
    "read",
    orderFilterSchema.extend({
      limit: z.number().int().min(1).max(LIMITS.pageRows).default(100),
      cursor: z.string().optional(),
    }),
    z.object({ orders: z.array(orderSchema), next: z.string().nullable() }),
  ),
  /** Every order that needs a person or is in flight, and the last few that ended. In no order. */
  "orders.board": call("read", nothing, z.object({ orders: z.array(orderSummarySchema) })),
  /** A well-formed address that belongs to nobody. Null on a live workspace. */
  "practice.sampleAddress": call(
    "read",
    z.object({ asset: z.string() }),
    z.object({ address: z.string().nullable() }),
  ),
  /** Empty unless the order is at a simulator. */
  "practice.controls": call("operate", identified, z.object({ controls: z.array(practiceControlSchema) })),
  "practice.control": call("operate", identified.extend({ control: practiceControlSchema }), orderSchema),
};
