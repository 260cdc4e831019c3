import type { Expiry } from "../../shared/customers/cases.ts";
import { DOCUMENT_KINDS, type PartyDocument } from "../../shared/customers/documents.ts";
import type { Party } from "../../shared/customers/party.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type Database, prepared } from "../store/database.ts";
import { type Day, readDay, today } from "./days.ts";
import { getSummary, type Reader } from "./records.ts";
import { customersHolding } from "./structure.ts";

export const WARNING_DAYS = 30;

export interface ExpiryRow {
  partyId: string;
  source: string;
  label: string;
  expiresOn: Day;
}
export const EXPIRY_COLUMNS = "party_id AS partyId, source, label, expires_on AS expiresOn";

function writeExpiry(db: Database, expiry: Omit<ExpiryRow, "expiresOn">, expiresOn: Day | undefined): void {
  prepared(
    db,
    expiresOn
      ? `INSERT INTO expiries (party_id, source, label, expires_on) VALUES (@partyId, @source, @label, @expiresOn)
         ON CONFLICT DO UPDATE SET expires_on = excluded.expires_on, raised = 0 WHERE expires_on <> excluded.expires_on`
      : "DELETE FROM expiries WHERE party_id = @partyId AND source = @source",
  ).run({ ...expiry, expiresOn });
}

export function watchIdentityExpiry(db: Database, { id, fields }: Party): void {
  const typed = fields["identity.expiresOn"]?.trim() ?? "";
  const expiresOn = readDay(typed);
  // A slip of the finger must not end a warning, so the last day that could be read stays watched.
  if (typed !== "" && !expiresOn) return;
  writeExpiry(db, { partyId: id, source: "identity", label: "Identity document" }, expiresOn);
}

/** `documents` are all of the party's. A renewed passport ends the watch on the old one, which may stay on file. */
export function watchDocumentExpiries(db: Database, partyId: string, documents: PartyDocument[]): void {
  for (const [kind, label] of Object.entries(DOCUMENT_KINDS)) {
    const days = documents.flatMap((each) => (each.kind === kind && each.expiresOn) || []).sort();
    // Other documents have nothing in common, so none renews another.
    writeExpiry(db, { partyId, source: kind, label }, kind === "other" ? days[0] : days.at(-1));
  }
}

/** What has expired or soon will, soonest first, in the dossiers of customers who are not rejected. */
export function listExpiries({ db, clock }: Reader): Expiry[] {
  const rows = prepared<ExpiryRow>(
    db,
    `SELECT ${EXPIRY_COLUMNS} FROM expiries WHERE raised IN (0, 1, 2) AND expires_on <= ? ORDER BY expires_on`,
  ).all(today(clock, WARNING_DAYS));
  const expiries: Expiry[] = [];
  for (const { partyId, source, label, expiresOn } of rows) {
    if (expiries.length === LIMITS.expiriesShown) break;
    const customers = customersHolding(db, partyId)
      .filter(({ state }) => state !== "rejected")
      .map(({ id }) => getSummary(db, id));
    if (customers.length === 0) continue;
    expiries.push({
      party: getSummary(db, partyId),
      label,
      expiresOn,
      path: source === "identity" ? "identity.expiresOn" : "documents",
      hasExpired: expiresOn < today(clock),
      customers,
    });
  }
  return expiries;
}
