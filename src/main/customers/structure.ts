import type { CaseState } from "../../shared/customers/cases.ts";
import type { Holding, Role } from "../../shared/customers/links.ts";
import { type Database, prepared } from "../store/database.ts";

// UNION drops a party that is reached again, so a cross-holding ends the walk.
const ABOVE = `WITH RECURSIVE above (id) AS (
  SELECT ? UNION SELECT owner_id FROM holdings JOIN above ON owned_id = above.id)`;

export interface Structure {
  holdings: Holding[];
  roles: Role[];
  /** The party itself first, then all that the links name. */
  partyIds: string[];
}

/** The holdings and roles in a party and in every company above it. */
export function structureAbove(db: Database, id: string): Structure {
  const holdings = prepared<Holding>(
    db,
    `${ABOVE} SELECT owner_id AS ownerId, owned_id AS ownedId, percent FROM holdings WHERE owned_id IN above ORDER BY +seq`,
  ).all(id);
  const roles = prepared<Role>(
    db,
    `${ABOVE} SELECT company_id AS companyId, party_id AS partyId, kind, means FROM roles WHERE company_id IN above ORDER BY +seq`,
  ).all(id);
  const named = [id, ...roles.map(({ partyId }) => partyId), ...holdings.map(({ ownerId }) => ownerId)];
  return { holdings, roles, partyIds: [...new Set(named)] };
}

/** The customers whose dossiers hold this party, itself among them if it is one. */
export function customersHolding(db: Database, partyId: string): { id: string; state: CaseState }[] {
  return prepared<{ id: string; state: CaseState }>(
    db,
    `WITH RECURSIVE below (id) AS (
       SELECT @partyId UNION SELECT company_id FROM roles WHERE party_id = @partyId
       UNION SELECT owned_id FROM holdings JOIN below ON owner_id = below.id)
     SELECT id, state FROM below CROSS JOIN parties USING (id) CROSS JOIN cases USING (seq)`,
  ).all({ partyId });
}
