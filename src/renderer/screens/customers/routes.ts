import type { FieldRef } from "../../../shared/customers/party.ts";

/** `place` is a spot within the tab: a step or a field of the dossier, or whose documents are meant. */
export function partyRoute(id: string, tab?: string, place?: string): string {
  return ["/customers", id, tab, place].filter(Boolean).join("/");
}

/** Where a checklist's item is put right. A customer's page holds the documents of its people too. */
export function routeToFix({ partyId, path }: FieldRef, customerId: string): string {
  if (path === "documents") return partyRoute(customerId, "documents", partyId);
  if (path === "roles") return partyRoute(partyId, "people");
  if (path === "holdings") return partyRoute(partyId, "ownership");
  return partyRoute(partyId, "dossier", path);
}
