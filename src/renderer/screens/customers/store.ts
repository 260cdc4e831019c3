import type { CaseState } from "../../../shared/customers/cases.ts";
import type { PartyKind } from "../../../shared/customers/party.ts";
import { useCall } from "../../desk/use-call.ts";
import { createDeskStore } from "../../desk/workspace.ts";

export interface QueueFilter {
  state: CaseState | null;
  assignee: string | null;
  text: string;
}

/** The customer's tab that a jump left. */
export interface Origin {
  customerId: string;
  title: string;
  route: string;
}

interface CustomersStore {
  filter: QueueFilter;
  /** One for each page before the one that is shown. */
  cursors: string[];
  /** The row that j and k are on. */
  selectedRoute: string | null;
  /** The kind of customer whose dialog is open. */
  entering: PartyKind | null;
  origin: Origin | null;
}

export const useCustomers = createDeskStore<CustomersStore>(() => ({
  filter: { state: null, assignee: null, text: "" },
  cursors: [],
  selectedRoute: null,
  entering: null,
  origin: null,
}));

/** Notes that are not added yet, by customer. */
export const useNoteDrafts = createDeskStore<Record<string, string>>(() => ({}));

export function filterQueue(change: Partial<QueueFilter>): void {
  useCustomers.setState(({ filter }) => ({ filter: { ...filter, ...change }, cursors: [] }));
}

/** Due reviews and open hits. */
export function useWaitingCaseCount(): number {
  const options = { refreshOn: ["customers.changed"] } as const;
  const due = useCall("customers.counts", {}, options).data?.counts.review_due ?? 0;
  return due + (useCall("screening.open", {}, options).data?.total ?? 0);
}
