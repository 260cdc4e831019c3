import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { type Order, type OrderAction, type OrderStatus, STATUS_LABELS } from "../../shared/orders.ts";
import type { Grant } from "../approvals/asking.ts";
import { holdRefund } from "../approvals/holding.ts";
import { type Link, tradingOf } from "../connections/links.ts";
import type { ActionRequest, OrderReport } from "../providers/provider.ts";
import { requireUnlisted } from "../screening/guards.ts";
import { type Context, now } from "../workspace/context.ts";
import { saveOrder } from "./book.ts";
import { checkedDestination } from "./destination.ts";
import { inDoubt } from "./doubt.ts";
import { readAndSave, saveReport } from "./following.ts";
import { handleOf } from "./handles.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import { getOrder } from "./queries.ts";
import { needsAttention, withoutAttention } from "./rules/attention.ts";
import { withStatus } from "./rules/change.ts";
import { mismatch } from "./rules/facts.ts";

type ActInput = ParsedInput<"orders.act">;

/** Where an order stands once its provider has agreed, until the provider says more. */
const STATUS_AFTER: Partial<Record<OrderAction, OrderStatus>> = {
  cancel: "cancelled",
  exchange: "exchanging",
  refund: "refunding",
};

function toRequest(order: Order, input: ActInput): ActionRequest {
  if (input.action === "subscribe") {
    if (input.email) return { action: "subscribe", email: input.email };
    throw new BureauError("invalid_input", "Give the e-mail address that the updates should go to.", {
      field: "email",
    });
  }
  if (input.action !== "refund") return { action: input.action };
  const typed = input.address || order.refund.address;
  if (!typed)
    throw new BureauError("invalid_address", "A refund needs the address that it should go to.", {
      field: "address",
    });
  const { address, memo } = checkedDestination(order.send.asset, { ...input, address: typed }, null);
  return { action: "refund", address, memo };
}

async function requireAllowed(context: Context, stored: Order, action: OrderAction): Promise<Order> {
  const seemsAllowed = stored.actions.includes(action) && stored.pendingAction === null;
  // The record may be behind the provider, as it is for a script that runs no poller.
  const order = seemsAllowed ? stored : await readAndSave(context, stored, "person");
  if (order.pendingAction) {
    const message = `The request to ${order.pendingAction} is still unconfirmed, so nothing was sent. Dismiss that warning first.`;
    throw new BureauError("not_allowed", message);
  }
  if (order.actions.includes(action)) return order;
  const allowed =
    order.actions.length > 0 ? `It allows: ${order.actions.join(", ")}.` : "It allows no action now.";
  const message = `This order stands at "${STATUS_LABELS[order.status]}", where ${order.connection} does not allow "${action}". ${allowed} Nothing was sent.`;
  throw new BureauError("not_allowed", message);
}

async function subscribe(context: Context, link: Link, order: Order, email: string): Promise<Order> {
  await tradingOf(link).act(await handleOf(context, order), { action: "subscribe", email });
  const text = `Asked ${link.name} to send updates to ${email}.`;
  const next = { ...getOrder(context.db, order.id), email };
  return saveOrder(context, { next, events: [{ action: "order.subscribed", text }] });
}

function saveRequest(context: Context, order: Order, request: ActionRequest, grant?: Grant): void {
  const refund =
    request.action === "refund" ? { address: request.address, memo: request.memo } : order.refund;
  const text = `Asked ${order.connection} to ${request.action} the order${request.action === "refund" ? `, to ${request.address}` : ""}.`;
  const next = { ...order, refund, pendingAction: request.action };
  saveOrder(context, { next, events: [{ action: "order.asked", text }] }, { first: grant });
}

function saveAgreement(context: Context, order: Order, action: OrderAction): Order {
  // An order that was stopped for its address stays so until a person closes it.
  const status = needsAttention(order, "address_changed")
    ? order.status
    : (STATUS_AFTER[action] ?? order.status);
  const answered = withoutAttention(
    withStatus(order, status, now(context)),
    "provider_asks",
    "worse_than_quoted",
  );
  const next = {
    ...answered,
    pendingAction: null,
    actions: order.actions.filter((each) => each === "subscribe"),
  };
  return saveOrder(context, {
    next,
    events: [{ action: "order.agreed", text: `${order.connection} agreed to ${action}.` }],
  });
}

/** A reply about another order confirms nothing about this one. */
function believed(order: Order, answer: Outcome<OrderReport | null>): Outcome<OrderReport | null> {
  const report = answer.outcome === "done" ? answer.value : null;
  const fault = report && mismatch(order, report);
  if (!report || !fault) return answer;
  const problem = {
    code: "bad_reply" as const,
    message: `${order.connection}'s reply was ignored: ${fault}.`,
  };
  return { outcome: "unknown", problem, reply: report.reply, salvaged: null };
}

/** Returns the error for the caller, or the order where all went well. */
function saveAnswer(
  context: Context,
  link: Link,
  before: Order,
  action: OrderAction,
  answer: Outcome<OrderReport | null>,
): Order | BureauError {
  const order = getOrder(context.db, before.id);
  switch (answer.outcome) {
    case "done": {
      const agreed = saveAgreement(context, order, action);
      return answer.value ? saveReport(context, link, order.id, answer.value, action) : agreed;
    }
    case "refused": {
      const text = `${answer.problem.message} The order is as it was.`;
      const next = { ...order, refund: before.refund, pendingAction: null };
      saveOrder(context, { next, events: [{ action: "order.refused", text, reply: answer.reply }] });
      return new BureauError(answer.problem.code, text);
    }
    case "unknown": {
      const change = inDoubt(order, answer.problem.message, now(context), answer.reply);
      saveOrder(context, change);
      return new BureauError("outcome_unknown", change.events.map(({ text }) => text).join(" "));
    }
  }
}

/** Like an order, an action is saved, sent once, and left in doubt if its answer is lost. */
export function actOnOrder(context: Context, input: ActInput, grant?: Grant): Promise<Order> {
  const { db } = context;
  const { id } = getOrder(db, input.id);
  return context.turns.take(id, async () => {
    const request = toRequest(getOrder(db, id), input);
    const link = await context.links.open(getOrder(db, id).connection);
    const handle = await handleOf(context, getOrder(db, id));
    await requireAllowed(context, getOrder(db, id), request.action);
    const order = getOrder(db, id);
    if (request.action === "subscribe") return subscribe(context, link, order, request.email);
    if (request.action === "refund") requireUnlisted(context, "refund", request.address, "address");
    if (request.action === "exchange" || request.action === "restore")
      requireUnlisted(context, "payout", order.payout.address, "action");

    if (request.action === "refund" && !grant) holdRefund(context, order, request);
    saveRequest(context, order, request, grant);
    const answer = believed(order, await outcomeOf(() => tradingOf(link).act(handle, request)));
    let result: Order | BureauError;
    try {
      result = saveAnswer(context, link, order, request.action, answer);
    } catch (error) {
      const message = `The request was sent, but its answer could not be saved. ${toProblem(error).message}`;
      throw new BureauError("outcome_unknown", message);
    }
    if (result instanceof BureauError) throw result;
    return result;
  });
}
