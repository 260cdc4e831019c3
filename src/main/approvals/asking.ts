import { APPROVAL_STATE_LABELS, APPROVERS, type Showing } from "../../shared/approvals.ts";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { sha256 } from "../audit/log.ts";
import { findConnection } from "../connections/records.ts";
import { getOrder } from "../orders/queries.ts";
import { newOrderId } from "../orders/rules/change.ts";
import { readSettings } from "../settings/settings.ts";
import { type Database, inTransaction } from "../store/database.ts";
import { audit, type Context, now } from "../workspace/context.ts";
import { type ApprovalRecord, type Request, readRules, waitingApprovals, writeApproval } from "./records.ts";

/**
 * Stands for an approval. Whoever carries out the request calls it first in the transaction that saves the deed,
 * so that there is never one without the other. It throws if the approval no longer holds.
 */
export type Grant = () => void;

/** If this changes while a request waits, the request is void. */
export function basisOf(db: Database, request: Request): string {
  if (request.kind === "rules") return sha256(JSON.stringify(readRules(db)));
  if (request.kind === "refund") {
    const { status, send, refund, transactions } = getOrder(db, request.orderId);
    return sha256(JSON.stringify([status, send, refund, transactions.deposit?.amount]));
  }
  // Every change to a connection's settings or secrets gives it a new entry.
  return findConnection(db, request.connection)?.vaultEntry ?? "";
}

export function termsOf(
  db: Database,
  request: Request,
  showing: Showing,
): Omit<ApprovalRecord, "id" | "state" | "askedBy" | "askedAt" | "ending"> {
  const basis = basisOf(db, request);
  const fingerprint = sha256(JSON.stringify([request, basis, showing]));
  return { ...showing, kind: request.kind, request, basis, fingerprint };
}

export function newApproval(context: Context, request: Request, showing: Showing): ApprovalRecord {
  const { db, staffId, actor } = context;
  if (staffId === null)
    throw new BureauError("sign_in_required", "This needs approval, so sign in first. Nothing was done.");
  if (waitingApprovals(db).length >= LIMITS.waitingApprovals) {
    const message = `${LIMITS.waitingApprovals} requests wait for approval already. Settle some first. Nothing was done.`;
    throw new BureauError("too_large", message);
  }
  return {
    ...termsOf(db, request, showing),
    id: newOrderId().replace("B", "A"),
    state: "waiting",
    askedBy: { id: staffId, name: actor },
    askedAt: now(context),
    ending: null,
  };
}

/** Call it inside a transaction, and `announce` after it. */
export function saveApproval(context: Context, record: ApprovalRecord): void {
  const { id, state, title, askedBy, ending, fingerprint, reasons, warnings, parts } = record;
  writeApproval(context.db, record);
  const text = `${APPROVAL_STATE_LABELS[state]}: ${title}, asked by ${askedBy.name}. ${ending?.reason ?? ""}`;
  const detail = { fingerprint, ...(!ending && { reasons, warnings, parts }) };
  audit(context, { action: `approval.${state}`, subject: `approval/${id}`, text: text.trim(), detail });
}

export function announce(context: Context, { id, state, title, askedBy }: ApprovalRecord): void {
  context.emit({ type: "approvals.changed" });
  // Whoever ends a request is looking at it.
  if (state !== "waiting" || !readSettings(context.db).notifications) return;
  const label = context.kind === "practice" ? "Practice: " : "";
  context.emit({
    type: "notice",
    title: `${label}${askedBy.name} asks for approval`,
    body: title,
    route: `/approvals/${id}`,
  });
}

/** Stores the request, once however often it is made, and tells its caller that it waits. */
export function holdBack(context: Context, request: Request, showing: Showing): never {
  const asked = newApproval(context, request, showing);
  const earlier = waitingApprovals(context.db).find(({ fingerprint }) => fingerprint === asked.fingerprint);
  if (!earlier) {
    inTransaction(context.db, () => saveApproval(context, asked));
    announce(context, asked);
  }
  throw new BureauError(
    "awaiting_approval",
    `This waits for approval as request ${(earlier ?? asked).id}. Nothing is done until someone else approves it: ${APPROVERS[asked.kind].who}.`,
  );
}
