import type { TakenOver } from "../../../shared/contract/reconciliation.ts";
import type { OrderStatus } from "../../../shared/orders.ts";
import type { Reconciliation } from "../../../shared/reconciliation.ts";
import { createDeskStore } from "../../desk/workspace.ts";
import { daysAgo } from "../back-office/days.ts";

const DAYS_AT_FIRST = 30;

interface ReconciliationStore {
  connection: string | null;
  since: string;
  until: string;
  status: OrderStatus | null;
  currency: string | null;
  /** Kept while the operator looks at its orders. */
  found: Reconciliation | null;
  /** What became of its remedies, by the provider's id. */
  takenOver: ReadonlyMap<string | null, TakenOver>;
}

export const useReconciliation = createDeskStore<ReconciliationStore>(() => ({
  connection: null,
  since: daysAgo(DAYS_AT_FIRST - 1),
  until: "",
  status: null,
  currency: null,
  found: null,
  takenOver: new Map(),
}));

export function showFound(found: Reconciliation | null): void {
  useReconciliation.setState({ found, takenOver: new Map(), status: null, currency: null });
}

export function noteTakenOver(results: readonly TakenOver[]): void {
  const added = results.map((result) => [result.providerOrderId, result] as const);
  useReconciliation.setState(({ takenOver }) => ({ takenOver: new Map([...takenOver, ...added]) }));
}
