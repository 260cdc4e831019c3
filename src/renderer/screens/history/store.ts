import type { OrderFilter } from "../../../shared/contract/orders.ts";
import type { Period } from "../../../shared/period.ts";
import type { PeriodReport } from "../../../shared/period-report.ts";
import { createDeskStore } from "../../desk/workspace.ts";
import { LOCAL_ZONE, presetPeriod } from "./periods.ts";

interface HistoryStore {
  /** As `orders.list` takes it. */
  filter: OrderFilter;
  showsMoreFilters: boolean;
  selectedId: string | null;
  /** The number of an entry of the audit log. */
  selectedEntry: string | null;
  reportPeriod: Period;
  reportTopic: string;
  /** The last one made. A long one is not made again on the way back from an order. */
  report: { figures: PeriodReport; madeAt: string } | null;
  auditFilter: { actor?: string; topic?: string; subject?: string };
}

export const useHistory = createDeskStore<HistoryStore>(() => ({
  filter: {},
  showsMoreFilters: false,
  selectedId: null,
  selectedEntry: null,
  reportPeriod: presetPeriod("Last 30 days", LOCAL_ZONE),
  reportTopic: "Volume",
  report: null,
  auditFilter: {},
}));

/** Any call loads the list anew, even one that changes nothing. */
export function changeFilter(change: OrderFilter): void {
  useHistory.setState(({ filter }) => ({ filter: { ...filter, ...change } }));
}

export function clearFilter(): void {
  useHistory.setState(({ filter: { sort, direction } }) => ({ filter: { sort, direction } }));
}

/** How many of the filters behind More are set. */
export function countOfMore(filter: OrderFilter): number {
  const { from, to, provider, kind, operator, customerId, minAmount, maxAmount } = filter;
  return [from ?? to, provider, kind, operator, customerId, minAmount ?? maxAmount].filter(Boolean).length;
}

export function isFiltering(filter: OrderFilter): boolean {
  return (
    countOfMore(filter) > 0 || Boolean(filter.search || filter.status || filter.connection || filter.asset)
  );
}
