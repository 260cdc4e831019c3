import { readSettings } from "../settings/settings.ts";
import { prepared } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";
import { getCustomer, moveCase } from "./cases.ts";
import { changingCustomers, recordChange } from "./changes.ts";
import { today } from "./days.ts";
import { EXPIRY_COLUMNS, type ExpiryRow, WARNING_DAYS } from "./expiries.ts";
import { getSummary } from "./records.ts";
import { customersHolding } from "./structure.ts";

/** Keeps one round of housekeeping short. The next round takes the rest. */
const MOST_PER_ROUND = 50;

interface Raised {
  customerId: string;
  reason: string;
}

function raiseExpiry(context: Context, { partyId, source, label, expiresOn }: ExpiryRow): Raised[] {
  const { db } = context;
  const hasExpired = expiresOn < today(context.clock);
  prepared(db, "UPDATE expiries SET raised = ? WHERE party_id = ? AND source = ?").run(
    hasExpired ? 2 : 1,
    partyId,
    source,
  );
  const reason = `${label} of ${getSummary(db, partyId).name}: ${hasExpired ? "expired" : "expires"} on ${expiresOn}.`;
  recordChange(context, partyId, { action: "document.expiring", text: reason });
  const customers = customersHolding(db, partyId).filter(({ state }) => state !== "rejected");
  for (const { id, state } of customers) {
    if (state === "approved") moveCase(context, getCustomer(db, id), "review_due", reason);
  }
  return customers.map(({ id }) => ({ customerId: id, reason }));
}

function raiseReview(context: Context, customerId: string): Raised {
  const customer = getCustomer(context.db, customerId);
  const reason = `The review of ${customer.name} was set for ${customer.case.reviewOn}.`;
  moveCase(context, customer, "review_due", reason);
  return { customerId, reason };
}

function notify(context: Context, raised: Raised[]): void {
  const [first] = raised;
  if (!first || !readSettings(context.db).notifications) return;
  const count = new Set(raised.map(({ customerId }) => customerId)).size;
  const title = count === 1 ? "A dossier needs you" : `${count} dossiers need you`;
  context.emit({
    type: "notice",
    title: context.kind === "practice" ? `Practice: ${title}` : title,
    body: first.reason,
    route: count === 1 ? `/customers/${first.customerId}` : "/customers",
  });
}

/** Housekeeping. A document comes up twice: when it is about to expire, and when it has. */
export function raiseDueReviews(context: Context): void {
  const { db, clock } = context;
  const expiries = prepared<ExpiryRow>(
    db,
    `SELECT ${EXPIRY_COLUMNS} FROM expiries WHERE (raised = 0 AND expires_on <= ?) OR (raised = 1 AND expires_on < ?) LIMIT ?`,
  ).all(today(clock, WARNING_DAYS), today(clock), MOST_PER_ROUND);
  const reviews = prepared<{ id: string }>(
    db,
    `SELECT id FROM cases INDEXED BY cases_by_review CROSS JOIN parties USING (seq)
     WHERE state = 'approved' AND review_on <= ? LIMIT ?`,
  ).all(today(clock), MOST_PER_ROUND);
  if (expiries.length + reviews.length === 0) return;
  const raised = changingCustomers(context, () => [
    ...reviews.map(({ id }) => raiseReview(context, id)),
    ...expiries.flatMap((expiry) => raiseExpiry(context, expiry)),
  ]);
  notify(context, raised);
}
