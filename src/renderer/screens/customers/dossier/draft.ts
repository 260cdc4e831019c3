import { createStore, type StoreApi } from "zustand/vanilla";
import type { FieldPath } from "../../../../shared/customers/fields.ts";
import type { Party, Values } from "../../../../shared/customers/party.ts";
import { type Problem, toProblem } from "../../../../shared/errors.ts";

const TYPING_PAUSE_MS = 600;

export interface DraftState {
  /** As the desk last gave it. */
  party: Party | null;
  /** What the desk does not have yet. A form shows it over the party's own fields. */
  unsaved: Values;
  loadProblem: Problem | null;
  saveProblem: Problem | null;
}

export interface Draft {
  store: StoreApi<DraftState>;
  type(path: FieldPath, text: string): void;
  /** Never rejects: what could not be saved stays in `unsaved`. */
  save(): Promise<void>;
  load(): Promise<void>;
}

export interface PartySource {
  read(): Promise<Party>;
  patch(fields: Values): Promise<Party>;
}

export function hasUnsaved({ unsaved }: DraftState): boolean {
  return Object.keys(unsaved).length > 0;
}

/** One party as it is being typed. Reads and saves take turns, so an older answer never follows a newer one. */
export function createDraft(source: PartySource): Draft {
  const store = createStore<DraftState>(() => ({
    party: null,
    unsaved: {},
    loadProblem: null,
    saveProblem: null,
  }));
  let turns = Promise.resolve();
  let waitingLoad: Promise<void> | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function send(): Promise<void> {
    if (!hasUnsaved(store.getState())) return;
    const sent = store.getState().unsaved;
    try {
      const party = await source.patch(sent);
      const typedSince = Object.entries(store.getState().unsaved).filter(
        ([path, text]) => text !== sent[path as FieldPath],
      );
      store.setState({ party, unsaved: Object.fromEntries(typedSince), saveProblem: null });
    } catch (error) {
      store.setState({ saveProblem: toProblem(error) });
    }
  }

  async function read(): Promise<void> {
    waitingLoad = null;
    try {
      store.setState({ party: await source.read(), loadProblem: null });
    } catch (error) {
      store.setState({ loadProblem: toProblem(error) });
    }
  }

  function inTurn(work: () => Promise<void>): Promise<void> {
    turns = turns.then(work);
    return turns;
  }

  function save(): Promise<void> {
    clearTimeout(timer);
    return inTurn(send);
  }

  return {
    store,
    save,
    type(path, text) {
      store.setState(({ unsaved }) => ({ unsaved: { ...unsaved, [path]: text } }));
      clearTimeout(timer);
      timer = setTimeout(save, TYPING_PAUSE_MS);
    },
    load() {
      waitingLoad ??= inTurn(read);
      return waitingLoad;
    },
  };
}
