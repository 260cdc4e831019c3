import type { ParsedInput } from "../../shared/contract/index.ts";
import {
  CASE_STATES,
  type Case,
  type CaseState,
  type CustomerSummary,
  caseSchema,
} from "../../shared/customers/cases.ts";
import type { Party } from "../../shared/customers/party.ts";
import { BureauError } from "../../shared/errors.ts";
import { rateCustomer } from "../risk/rating.ts";
import { type Database, prepared } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { changingCustomers, recordChange } from "./changes.ts";
import { parseDay, today } from "./days.ts";
import { createParty, type NewParty } from "./parties.ts";
import { getParty, getRow, getSummary, type PartyRow, summaryOf } from "./records.ts";

export function customerOf(row: PartyRow): CustomerSummary {
  const summary = summaryOf(row);
  if (row.caseRecord === null) {
    throw new BureauError("not_found", `${summary.name} is part of a dossier, but is not a customer.`);
  }
  return { ...summary, case: caseSchema.parse(JSON.parse(row.caseRecord)) };
}

export function getCustomer(db: Database, id: string): CustomerSummary {
  return customerOf(getRow(db, id));
}

export function writeCase(context: Context, id: string, next: Case, action: string, text: string): Case {
  prepared(
    context.db,
    `INSERT INTO cases (seq, record) SELECT seq, ? FROM parties WHERE id = ?
     ON CONFLICT DO UPDATE SET record = excluded.record`,
  ).run(JSON.stringify(next), id);
  recordChange(context, id, { action, text, detail: { case: next } });
  return next;
}

function writeImpliedState(db: Database, id: string, state: CaseState | null): void {
  prepared(db, "UPDATE cases SET implied_state = ? WHERE seq = (SELECT seq FROM parties WHERE id = ?)").run(
    state,
    id,
  );
}

export function openCase(context: Context, partyId: string): Party {
  return changingCustomers(context, () => {
    const { id, isCustomer } = getSummary(context.db, partyId);
    const at = now(context);
    const draft: Case = {
      state: "draft",
      stateSince: at,
      reason: null,
      assignee: null,
      reviewedAt: null,
      reviewOn: null,
      openedAt: at,
    };
    if (!isCustomer) writeCase(context, id, draft, "case.opened", "Opened the case.");
    return getParty(context, id);
  });
}

export function createCustomer(context: Context, party: NewParty): Party {
  return changingCustomers(context, () => openCase(context, createParty(context, party).id));
}

/** Call it inside `changingCustomers`. */
export function moveCase(
  context: Context,
  { id, case: before }: CustomerSummary,
  state: CaseState,
  reason: string | null,
): Case {
  const next = {
    ...before,
    state,
    reason,
    stateSince: state === before.state ? before.stateSince : now(context),
  };
  if (state === "approved") {
    next.reviewedAt = now(context);
    if ((next.reviewOn ?? "") <= today(context.clock))
      next.reviewOn = today(context.clock, rateCustomer(context, id).reviewDays);
  }
  const text = [`Moved to "${CASE_STATES[state]}".`, reason].filter(Boolean).join(" ");
  return writeCase(context, id, next, "case.state", text);
}

export function changeCase(context: Context, change: ParsedInput<"customers.changeCase">): Case {
  if (change.state === "rejected" && !change.reason) {
    throw new BureauError("invalid_input", "Say why the customer is rejected.", { field: "reason" });
  }
  return changingCustomers(context, () => {
    const customer = getCustomer(context.db, change.id);
    let current = customer.case;
    if (change.state && change.state !== current.state) {
      current = moveCase(context, customer, change.state, change.reason ?? null);
      // The rejection is now the desk's own, even if a provider had rejected too.
      if (change.state === "rejected") writeImpliedState(context.db, customer.id, null);
    }
    const assignee = change.assignee === undefined ? current.assignee : change.assignee || null;
    if (assignee !== current.assignee) {
      const text = assignee ? `Assigned to ${assignee}.` : "Assigned to nobody.";
      current = writeCase(context, customer.id, { ...current, assignee }, "case.assigned", text);
    }
    const reviewOn = change.reviewOn === undefined ? current.reviewOn : parseDay(change.reviewOn, "reviewOn");
    if (reviewOn !== current.reviewOn) {
      const text = reviewOn ? `Set the next review for ${reviewOn}.` : "Removed the review date.";
      current = writeCase(context, customer.id, { ...current, reviewOn }, "case.review", text);
    }
    return current;
  });
}

/**
 * Sets the state that the customer's accounts at providers imply. Call it as often as you like: only a state that
 * differs from the last one implied moves the case. It never lifts the desk's own rejection, nor ends a due review.
 */
export function implyCaseState(
  context: Context,
  customerId: string,
  state: CaseState,
  reason: string | null = null,
): void {
  changingCustomers(context, () => {
    const { db } = context;
    const row = getRow(db, customerId);
    const customer = customerOf(row);
    const last = prepared<{ state: string | null }>(
      db,
      "SELECT implied_state AS state FROM cases WHERE seq = ?",
    ).get(row.seq)?.state;
    const current = customer.case.state;
    const waitsForSomethingElse =
      current === state && state.startsWith("waiting") && reason !== null && reason !== customer.case.reason;
    if (waitsForSomethingElse) moveCase(context, customer, state, reason);
    if (last === state) return;
    if (current === "rejected" && last !== "rejected") return;
    writeImpliedState(db, customer.id, state);
    if (current === state || (current === "review_due" && state !== "rejected")) return;
    moveCase(context, customer, state, reason);
  });
}

export function addCaseNote(context: Context, { id, text }: ParsedInput<"customers.note">): void {
  changingCustomers(context, () =>
    recordChange(context, getCustomer(context.db, id).id, { action: "case.note", text }),
  );
}
