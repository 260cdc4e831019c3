import { partyDocumentSchema } from "../../shared/customers/documents.ts";
import type { Dossier } from "../../shared/customers/dossier.ts";
import type { Holding, Role } from "../../shared/customers/links.ts";
import { type Database, prepared } from "../store/database.ts";
import { getCustomer } from "./cases.ts";
import { getParty, type Reader } from "./records.ts";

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

/** The ids of the customers whose dossiers hold this party, itself among them if it is one. */
export function customersHolding(db: Database, partyId: string): string[] {
  return prepared<{ id: string }>(
    db,
    `WITH RECURSIVE below (id) AS (
       SELECT @partyId UNION SELECT company_id FROM roles WHERE party_id = @partyId
       UNION SELECT owned_id FROM holdings JOIN below ON owner_id = below.id)
     SELECT id FROM below CROSS JOIN parties USING (id) CROSS JOIN cases USING (seq)`,
  )
    .all({ partyId })
    .map(({ id }) => id);
}

export function readDossier(reader: Reader, customerId: string): Dossier {
  const { db } = reader;
  const customer = getCustomer(db, customerId);
  const { holdings, roles, partyIds } = structureAbove(db, customer.id);
  const documents = prepared<{ record: string }>(
    db,
    "SELECT record FROM documents WHERE party_id IN (SELECT value FROM json_each(?)) ORDER BY +seq",
  ).all(JSON.stringify(partyIds));
  return {
    customer: getParty(reader, customer.id),
    case: customer.case,
    related: partyIds.slice(1).map((id) => getParty(reader, id)),
    holdings,
    roles,
    documents: documents.map(({ record }) => partyDocumentSchema.parse(JSON.parse(record))),
  };
}
