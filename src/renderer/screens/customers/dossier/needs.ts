import type { FieldRef } from "../../../../shared/customers/party.ts";
import { useCall } from "../../../desk/use-call.ts";

/** The connections that still ask for a field or a part, by its path. */
export type Needs = ReadonlyMap<FieldRef["path"], string[]>;

/** What the checklists of a customer want of one party in its dossier. Undefined while no checklist is known. */
export function useNeeds(partyId: string, customerId: string | undefined): Needs | undefined {
  const { data } = useCall(
    "onboarding.list",
    { customerId: customerId ?? "" },
    {
      enabled: customerId !== undefined,
      refreshOn: ["customers.changed", "account.changed", "connections.changed"],
    },
  );
  if (!data?.accounts.length) return undefined;
  const needs = new Map<FieldRef["path"], string[]>();
  for (const { connection, checklist } of data.accounts) {
    for (const { ref } of checklist) {
      if (ref?.partyId === partyId)
        needs.set(ref.path, [...new Set([...(needs.get(ref.path) ?? []), connection])]);
    }
  }
  return needs;
}
