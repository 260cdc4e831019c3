import { isDeepStrictEqual } from "node:util";
import type { OrderDraft } from "../../shared/contract/orders.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import { saveOrder } from "../orders/book.ts";
import { orderTerms, placeOrder } from "../orders/placing.ts";
import { getOrder } from "../orders/queries.ts";
import { type ReviewedDraft, reviewDraft } from "../orders/review.ts";
import { compareQuotes } from "../quotes/comparing.ts";
import { prepareInstruction } from "../quotes/offers.ts";
import type { Context } from "../workspace/context.ts";
import { announce, type Grant, saveApproval, termsOf } from "./asking.ts";
import { isWithinTolerance, orderReasons } from "./matching.ts";
import type { ApprovalRecord, RequestOf } from "./records.ts";
import { showOrder } from "./showing.ts";

type OrderRequest = RequestOf<"order">;

async function quoteAgain(
  context: Context,
  { question, connection, orderId }: OrderRequest,
): Promise<string> {
  const customerId = getOrder(context.db, orderId).customer?.id;
  if ("kind" in question)
    return (await prepareInstruction(context, { connection, customerId, instruction: question })).id;
  const asked = { ...question, customerId, promoCode: question.promoCode ?? undefined };
  const { quotes, declined } = await compareQuotes(context, asked, [connection]);
  if (quotes[0]) return quotes[0].id;
  const message = `The quote has expired, and ${connection} gives no new one. ${declined[0]?.message} Nothing was sent, and the order still waits.`;
  throw new BureauError("no_quote", message);
}

async function currentDraft(context: Context, request: OrderRequest): Promise<OrderDraft> {
  try {
    reviewDraft(context, request.draft, request.orderId);
    return request.draft;
  } catch (error) {
    const { code, field } = toProblem(error);
    if (field !== "quoteId" || (code !== "quote_expired" && code !== "not_found")) throw error;
    return { ...request.draft, quoteId: await quoteAgain(context, request) };
  }
}

function unseenChange(
  record: ApprovalRecord,
  request: OrderRequest,
  order: Order,
  reviewed: ReviewedDraft,
): string | null {
  if (!isDeepStrictEqual(reviewed.payout, order.payout)) return "The new quote pays out elsewhere.";
  if (!isWithinTolerance(order, reviewed.quote, request.tolerancePercent))
    return `The quote had expired, and the new one differs by more than ${request.tolerancePercent}%.`;
  return reviewed.warnings.every((warning) => record.warnings.includes(warning))
    ? null
    : "The order has a new warning.";
}

/** Places the order on the terms that were approved. On any others it sends nothing, and asks again. */
export async function releaseOrder(
  context: Context,
  record: ApprovalRecord,
  request: OrderRequest,
  grant: Grant,
): Promise<Order> {
  const { db } = context;
  const draft = await currentDraft(context, request);
  const reviewed = reviewDraft(context, draft, request.orderId);
  const order = getOrder(db, request.orderId);
  const change = unseenChange(record, request, order, reviewed);
  if (!change) return placeOrder(context, draft, order.origin, { waiting: order, grant });

  const next = { ...order, ...orderTerms(reviewed) };
  const matched = orderReasons(db, next);
  const reasons = matched.length > 0 ? matched : record.reasons;
  const showing = showOrder(next, { ...request, reasons, warnings: reviewed.warnings }, order);
  // The basis stays, so that a connection that changed during the new quote still voids the request.
  const renewed = { ...record, ...termsOf(db, { ...request, draft }, showing), basis: record.basis };
  const text = `${change} Nothing was sent. It waits for approval again, as: ${showing.title}.`;
  saveOrder(
    context,
    { next, events: [{ action: "order.requoted", text }] },
    { alongside: () => saveApproval(context, renewed) },
  );
  announce(context, renewed);
  throw new BureauError("awaiting_approval", text);
}
