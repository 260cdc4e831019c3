import { APPROVAL_STATE_LABELS } from "../../shared/approvals.ts";
import type { CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import type { Person } from "../../shared/staff.ts";
import { installApproved, removeConnection } from "../connections/editing.ts";
import { forgetSecrets } from "../connections/issued-secrets.ts";
import { openFiling } from "../customers/onboarding/filing.ts";
import { submit } from "../customers/onboarding/submitting.ts";
import { actOnOrder } from "../orders/acting.ts";
import { saveOrder } from "../orders/book.ts";
import { getOrder } from "../orders/queries.ts";
import { withoutAttention } from "../orders/rules/attention.ts";
import { withStatus } from "../orders/rules/change.ts";
import { staffById } from "../staff/records.ts";
import { inTransaction } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { announce, basisOf, type Grant, saveApproval } from "./asking.ts";
import { type ApprovalRecord, getApproval } from "./records.ts";
import { releaseOrder } from "./releasing.ts";
import { applyRules } from "./rules.ts";
import { type Move, moved } from "./states.ts";

export function personAt({ db, staffId }: Context): Person | undefined {
  const account = staffId === null ? undefined : staffById(db, staffId);
  return account?.standing === "active" ? account : undefined;
}

function decider(context: Context): Person {
  const person = personAt(context);
  if (!person) throw new BureauError("sign_in_required", "Sign in first. Nothing was done.");
  return person;
}

/** One decision at a time, so that the second of two finds the request ended. */
function inTurn<Value>(
  context: Context,
  typedId: string,
  work: (record: ApprovalRecord) => Promise<Value>,
): Promise<Value> {
  const { id } = getApproval(context.db, typedId);
  return context.turns.take(`approval/${id}`, () => work(getApproval(context.db, id)));
}

/** Ends a request that will not be carried out, and with it whatever was kept for it. */
async function drop(
  context: Context,
  record: ApprovalRecord,
  move: Exclude<Move, { to: "approved" }>,
): Promise<ApprovalRecord> {
  const { db, vault } = context;
  const ended = moved(record, move, now(context));
  const { request } = record;
  const save = () => saveApproval(context, ended);
  if (request.kind === "order") {
    const order = withoutAttention(getOrder(db, request.orderId), "awaiting_approval");
    const why = "reason" in move ? ` ${move.reason}` : "";
    const text = `Never sent. The request for approval is ${APPROVAL_STATE_LABELS[move.to].toLowerCase()}.${why}`;
    const next = {
      ...withStatus(order, "cancelled", now(context)),
      problem: { code: "cancelled" as const, message: text },
    };
    saveOrder(context, { next, events: [{ action: "order.status", text }] }, { alongside: save });
  } else inTransaction(db, save);
  announce(context, ended);
  if (request.kind === "connection" && request.next) await forgetSecrets(vault, request.next);
  return ended;
}

function requireSameBasis({ db }: Context, { request, basis }: ApprovalRecord): void {
  if (basisOf(db, request) === basis) return;
  const changed =
    "connection" in request
      ? `The connection ${request.connection} has`
      : request.kind === "rules"
        ? "The rules have"
        : "The order has";
  throw new BureauError("plan_changed", `${changed} changed since this was asked. Nothing was done.`);
}

/** Each kind goes down the path that it takes without a rule, with all of that path's checks. */
async function carryOut(context: Context, record: ApprovalRecord, grant: Grant): Promise<Order | null> {
  const { request } = record;
  switch (request.kind) {
    case "order":
      return releaseOrder(context, record, request, grant);
    case "refund": {
      const { orderId: id, address, memo } = request;
      return actOnOrder(
        context,
        { id, action: "refund", address, memo: memo ?? undefined, noMemo: memo === null },
        grant,
      );
    }
    case "submission":
      await submit(await openFiling(context, request), request.plan, grant);
      return null;
    case "connection":
      await (request.next
        ? installApproved(context, request.next, grant)
        : removeConnection(context, request.connection, grant));
      return null;
    case "rules":
      applyRules(context, request.next, grant);
      return null;
  }
}

export function approve(
  context: Context,
  { id, fingerprint }: ParsedInput<"approvals.approve">,
): Promise<CallOutput<"approvals.approve">> {
  return inTurn(context, id, async (record) => {
    const approved = () => moved(record, { to: "approved", by: decider(context), fingerprint }, now(context));
    const stored = () => getApproval(context.db, record.id);
    // A trial, so that whoever may not approve sets nothing off.
    approved();
    try {
      requireSameBasis(context, record);
      const order = await carryOut(context, record, () => {
        requireSameBasis(context, record);
        saveApproval(context, approved());
      });
      if (!stored().ending)
        throw new BureauError("plan_changed", "It was done meanwhile, and was not done again.");
      return { approval: stored(), order };
    } catch (error) {
      const { code, message } = toProblem(error);
      // After any other failure it still waits, and can be approved again or rejected.
      if (code !== "plan_changed" || stored().ending) throw error;
      await drop(context, record, { to: "void", reason: message });
      throw new BureauError(code, `The request is void. ${message}`);
    } finally {
      if (stored().state === "approved") announce(context, stored());
    }
  });
}

export function reject(
  context: Context,
  { id, reason }: ParsedInput<"approvals.reject">,
): Promise<ApprovalRecord> {
  return inTurn(context, id, (record) =>
    drop(context, record, { to: "rejected", by: decider(context), reason }),
  );
}

export function withdraw(
  context: Context,
  { id }: ParsedInput<"approvals.withdraw">,
): Promise<ApprovalRecord> {
  return inTurn(context, id, (record) => drop(context, record, { to: "withdrawn", by: decider(context) }));
}
