import { createDeskStore } from "../../desk/workspace.ts";

/** Notes that are not saved yet, by order. */
export const useNoteDrafts = createDeskStore<Record<string, string>>(() => ({}));
