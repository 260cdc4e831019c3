import type { Dossier } from "../../shared/customers/dossier.ts";
import { getCustomer } from "./cases.ts";
import { documentsOf } from "./documents.ts";
import { getParty, type Reader } from "./records.ts";
import { structureAbove } from "./structure.ts";

export function readDossier(reader: Reader, customerId: string): Dossier {
  const { db } = reader;
  const customer = getCustomer(db, customerId);
  const { holdings, roles, partyIds } = structureAbove(db, customer.id);
  return {
    customer: getParty(reader, customer.id),
    case: customer.case,
    related: partyIds.slice(1).map((id) => getParty(reader, id)),
    holdings,
    roles,
    documents: documentsOf(db, partyIds),
  };
}
