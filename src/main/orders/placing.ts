import type { OrderDraft } from "../../shared/contract/orders.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { ORDER_KINDS } from "../../shared/instructions.ts";
import { describeMoney } from "../../shared/money.ts";
import type { Order } from "../../shared/orders.ts";
import { describeDuration, SECOND_MS } from "../../shared/time.ts";
import { announce, type Grant, saveApproval } from "../approvals/asking.ts";
import { holdOrder } from "../approvals/holding.ts";
import type { ApprovalRecord } from "../approvals/records.ts";
import { sha256 } from "../audit/log.ts";
import { type Link, tradingOf } from "../connections/links.ts";
import type { Trading } from "../providers/provider.ts";
import { screenDossier } from "../screening/guards.ts";
import { prepared } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { saveOrder } from "./book.ts";
import { accountOf } from "./customer.ts";
import { inDoubt } from "./doubt.ts";
import { reasonToDisown, saveFirstReport } from "./following.ts";
import { writeHandle, writeTicket } from "./handles.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import { getOrder } from "./queries.ts";
import { type ReviewedDraft, reviewDraft } from "./review.ts";
import { newOrder, withStatus } from "./rules/change.ts";

const RESAVE_INTERVAL_MS = 2 * SECOND_MS;

type Placement = Outcome<Awaited<ReturnType<Trading["place"]>>>;

/** Checked before the order is saved, so that a full budget does not use up the quote. */
function requireBudget({ name, line, rule }: Link): void {
  const waitMs = line.budgetWaitMs(rule.placeWeight, "person");
  if (waitMs === 0) return;
  const message = `${name} takes no more orders for another ${describeDuration(Math.max(waitMs, SECOND_MS))}. Nothing was sent.`;
  throw new BureauError("rate_limited", message);
}

function describeIntent({ quote, payout, comparison }: ReviewedDraft): string {
  const { label, oneSided } = ORDER_KINDS[quote.kind];
  const terms = oneSided
    ? describeMoney(quote.send)
    : `${describeMoney(quote.receive)} for ${describeMoney(quote.send)}`;
  const rank =
    comparison &&
    `The quote ranked ${comparison.quotes.findIndex(({ id }) => id === quote.id) + 1} of ${comparison.quotes.length}.`;
  const ordered = `${label} ordered at ${quote.connection}: ${terms}${payout.address ? `, to ${payout.address}` : ""}.`;
  return rank ? `${ordered} ${rank}` : ordered;
}

/** An order that waited, and the approval that lets it go. */
interface Release {
  waiting: Order;
  grant: Grant;
}

export function orderTerms({
  quote,
  payout,
  refundAddress,
}: ReviewedDraft): Pick<
  Order,
  | "connection"
  | "provider"
  | "kind"
  | "customer"
  | "rate"
  | "send"
  | "receive"
  | "fees"
  | "details"
  | "payout"
  | "refund"
  | "quoted"
> {
  const { id: quoteId, connection, provider, kind, customer, rate, send, receive, fees, details } = quote;
  const terms = { connection, provider, kind, customer, rate, send, receive, fees, details, payout };
  return { ...terms, refund: { address: refundAddress, memo: null }, quoted: { quoteId, send, receive } };
}

function saveIntent(
  context: Context,
  reviewed: ReviewedDraft,
  next: Order,
  approval?: ApprovalRecord,
): Order {
  const { db } = context;
  const compared = reviewed.comparison ? JSON.stringify(reviewed.comparison) : undefined;
  const comparisonHash = compared && sha256(compared);
  const alongside = () => {
    writeTicket(db, next.id, reviewed.ticket);
    if (compared) prepared(db, "INSERT INTO order_comparisons VALUES (?, ?)").run(next.id, compared);
    if (approval) saveApproval(context, approval);
  };
  const text = `${describeIntent(reviewed)}${approval ? ` It waits for approval as request ${approval.id}.` : ""}`;
  const order = saveOrder(
    context,
    { next, events: [{ action: "order.created", text, comparisonHash }] },
    { alongside },
  );
  if (approval) announce(context, approval);
  return order;
}

/** The order is dated anew, since a lost answer is looked for around the time of its sending. */
function saveRelease(
  context: Context,
  reviewed: ReviewedDraft,
  intended: Order,
  { waiting, grant }: Release,
): Order {
  const next = { ...intended, id: waiting.id, operator: waiting.operator };
  const text = `Approved. ${describeIntent({ ...reviewed, comparison: null })}`;
  const alongside = () => {
    grant();
    writeTicket(context.db, next.id, reviewed.ticket);
  };
  return saveOrder(context, { next, events: [{ action: "order.approved", text }] }, { alongside });
}

function savePlacement(context: Context, link: Link, orderId: string, placement: Placement): Order {
  const { db } = context;
  const order = getOrder(db, orderId);
  switch (placement.outcome) {
    case "done": {
      const { report, token } = placement.value;
      const fault = reasonToDisown(context, link, order, report);
      if (fault) {
        const cause = `${link.name}'s reply does not fit this order: ${fault}.`;
        const alongside = () => writeHandle(db, orderId, { providerOrderId: report.providerOrderId, token });
        return saveOrder(context, inDoubt(order, cause, now(context), report.reply), { alongside });
      }
      const text = `${link.name} took the order as ${report.providerOrderId}.`;
      return saveFirstReport(context, link, order, {
        report,
        token,
        event: { action: "order.placed", text },
      });
    }
    case "refused": {
      const problem = {
        ...placement.problem,
        message: `${placement.problem.message} The order was not placed.`,
      };
      const next = { ...withStatus(order, "failed", now(context)), problem };
      return saveOrder(context, {
        next,
        events: [{ action: "order.status", text: problem.message, reply: placement.reply }],
      });
    }
    case "unknown": {
      const { problem, reply, salvaged } = placement;
      const alongside = () => salvaged && writeHandle(db, orderId, salvaged);
      return saveOrder(context, inDoubt(order, problem.message, now(context), reply), { alongside });
    }
  }
}

/** The answer holds the only copy of the token, so it is kept in memory until the disk takes it. */
function keepTrying(context: Context, save: () => void): void {
  const timer = setInterval(() => {
    try {
      if (context.db.open) save();
      clearInterval(timer);
    } catch {
      // The order stands as `placing` meanwhile, and as `unknown` after a restart.
    }
  }, RESAVE_INTERVAL_MS).unref();
}

/** Save, send once, save the answer. It throws only while nothing has been saved or sent. */
export async function placeOrder(
  context: Context,
  draft: OrderDraft,
  origin: Order["origin"] = "placed",
  release?: Release,
): Promise<Order> {
  const { quote } = reviewDraft(context, draft, release?.waiting.id);
  const link = await context.links.open(quote.connection);
  const trading = tradingOf(link);
  const account = await accountOf(context, quote);
  await screenDossier(context, quote.customer?.id);
  // Reviewed again with no wait before the save, so that of two clicks only one finds the quote unused.
  const reviewed = reviewDraft(context, draft, release?.waiting.id);
  const findable = Boolean(trading.list ?? trading.fateOf);
  const facts = { reference: draft.reference || null, origin, findable, operator: context.actor };
  const intended = newOrder({ ...orderTerms(reviewed), ...facts }, now(context));
  const held = release || origin === "sample" ? null : holdOrder(context, intended, draft, reviewed.warnings);
  if (held) return saveIntent(context, reviewed, held.order, held.approval);
  requireBudget(link);
  const order = release
    ? saveRelease(context, reviewed, intended, release)
    : saveIntent(context, reviewed, intended);

  const { ticket, payout, refundAddress } = reviewed;
  const placement = await outcomeOf(() =>
    trading.place({ orderId: order.id, ticket, account, payout, refundAddress }),
  );
  const save = () => savePlacement(context, link, order.id, placement);
  try {
    return save();
  } catch (error) {
    keepTrying(context, save);
    return inDoubt(order, `The answer could not be saved. ${toProblem(error).message}`, now(context)).next;
  }
}
