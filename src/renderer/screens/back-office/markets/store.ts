import type { MarketCatalogue } from "../../../../shared/back-office/markets.ts";
import type { PanelResult } from "../../../../shared/back-office/panel.ts";
import { MINUTE_MS } from "../../../../shared/time.ts";
import { bridge } from "../../../bridge.ts";
import { createDeskStore } from "../../../desk/workspace.ts";
import { type Filter, NO_FILTER, type Order } from "./filter.ts";

export const MARKETS_ROUTE = "/back-office/markets";
const FRESH_MS = 5 * MINUTE_MS;

interface MarketsStore {
  connection: string | null;
  /** Null for the desk's usual one. */
  currency: string | null;
  catalogue: PanelResult<MarketCatalogue> | null;
  isLoading: boolean;
  filter: Filter;
  /** Null leaves the best matches first. */
  order: Order | null;
  selectedId: string | null;
}

/** It outlives the list, so that the way back from an asset finds it as it was left. */
export const useMarkets = createDeskStore<MarketsStore>(() => ({
  connection: null,
  currency: null,
  catalogue: null,
  isLoading: false,
  filter: NO_FILTER,
  order: null,
  selectedId: null,
}));

let latestLoad = 0;

/** False where a later load has overtaken it. */
async function load(connection: string, refresh: boolean): Promise<boolean> {
  const thisLoad = ++latestLoad;
  const { currency } = useMarkets.getState();
  useMarkets.setState({ isLoading: true });
  const result = await bridge.call("markets.catalogue", { connection, currency, refresh });
  if (thisLoad !== latestLoad) return false;
  useMarkets.setState(({ catalogue }) => ({
    isLoading: false,
    catalogue: result.ok
      ? result.value
      : { read: catalogue?.read ?? null, problem: result.error, rawReply: null },
  }));
  return true;
}

export function refreshCatalogue(connection: string): void {
  void load(connection, true);
}

/** Shows what is kept at once, and reads it again behind that if it is old. */
export async function openCatalogue(connection: string): Promise<void> {
  if (useMarkets.getState().connection !== connection) {
    useMarkets.setState({ ...useMarkets.getInitialState(), connection });
  }
  if (!useMarkets.getState().catalogue?.read && !(await load(connection, false))) return;
  const read = useMarkets.getState().catalogue?.read;
  if (read && Date.now() - Date.parse(read.at) > FRESH_MS) refreshCatalogue(connection);
}

export function chooseCurrency(connection: string, currency: string | null): void {
  useMarkets.setState({ currency, catalogue: null });
  void openCatalogue(connection);
}

export function changeFilter(change: Partial<Filter>): void {
  useMarkets.setState(({ filter }) => ({ filter: { ...filter, ...change }, selectedId: null }));
}
