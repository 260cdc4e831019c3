import { DAY_MS, toInstant } from "../../shared/time.ts";
import { getCustomer, writeCase } from "../customers/cases.ts";
import { customersHolding } from "../customers/structure.ts";
import { prepared } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";
import { rateCustomer } from "./rating.ts";

function followRating(context: Context, id: string): void {
  const { db } = context;
  const { level, reviewDays } = rateCustomer(context, id);
  const last = prepared<{ days: number }>(db, "SELECT days FROM review_intervals WHERE party_id = ?").get(id);
  if (last?.days === reviewDays) return;
  prepared(db, "INSERT OR REPLACE INTO review_intervals VALUES (?, ?)").run(id, reviewDays);
  const before = getCustomer(db, id).case;
  const { reviewedAt } = before;
  if (!reviewedAt) return;
  const after = (days: number) => toInstant(Date.parse(reviewedAt) + days * DAY_MS).slice(0, 10);
  const reviewOn = after(reviewDays);
  // An earlier date that a person chose stays.
  const isOwnDate = last !== undefined && before.reviewOn === after(last.days);
  if (!isOwnDate && before.reviewOn !== null && before.reviewOn <= reviewOn) return;
  const text = `The risk is rated ${level}, which sets the next review for ${reviewOn}.`;
  writeCase(context, id, { ...before, reviewOn }, "case.review", text);
}

/** Moves the review of each approved customer whose rating these parties have changed. Call it inside `changingCustomers`. */
export function followRatings(context: Context, partyIds: string[]): void {
  const approved = partyIds
    .flatMap((id) => customersHolding(context.db, id))
    .filter(({ state }) => state === "approved");
  for (const id of new Set(approved.map((customer) => customer.id))) followRating(context, id);
}
