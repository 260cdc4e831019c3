import { type ListFilter, NO_FILTER } from "../../components/OrderFilters.tsx";
import { createDeskStore } from "../../desk/workspace.ts";

interface HistoryStore {
  filter: ListFilter;
  /** The cursor of each page after the first, up to the one that is shown. */
  cursors: readonly string[];
  selectedId: string | null;
}

export const useHistory = createDeskStore<HistoryStore>(() => ({
  filter: NO_FILTER,
  cursors: [],
  selectedId: null,
}));
