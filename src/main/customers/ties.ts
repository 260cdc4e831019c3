import type { CallOutput } from "../../shared/contract/index.ts";
import type { Holding, Role } from "../../shared/customers/links.ts";
import { type Database, prepared } from "../store/database.ts";
import { customerOf } from "./cases.ts";
import { documentsOf } from "./documents.ts";
import { getRow, getSummary, summaryOf } from "./records.ts";
import { customersHolding } from "./structure.ts";

/** All that leads directly to or from one party, whether or not it is a customer. */
export function readTies(db: Database, partyId: string): CallOutput<"parties.links"> {
  const row = getRow(db, partyId);
  const { id, isCustomer } = summaryOf(row);
  const roles = prepared<Role>(
    db,
    `SELECT company_id AS companyId, party_id AS partyId, kind, means FROM roles
     WHERE company_id = @id OR party_id = @id ORDER BY +seq`,
  ).all({ id });
  const holdings = prepared<Holding>(
    db,
    `SELECT owner_id AS ownerId, owned_id AS ownedId, percent FROM holdings
     WHERE owned_id = @id OR owner_id = @id ORDER BY +seq`,
  ).all({ id });
  const named = new Set([
    ...roles.flatMap((role) => [role.companyId, role.partyId]),
    ...holdings.flatMap(({ ownerId, ownedId }) => [ownerId, ownedId]),
  ]);
  named.delete(id);
  return {
    case: isCustomer ? customerOf(row).case : null,
    roles,
    holdings,
    parties: [...named].map((each) => getSummary(db, each)),
    customers: customersHolding(db, id).map((customer) => getSummary(db, customer.id)),
    documents: documentsOf(db, [id]),
  };
}
