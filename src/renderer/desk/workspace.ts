import { create, type StateCreator, type StoreApi, type UseBoundStore } from "zustand";
import type { WorkspaceState } from "../../shared/contract/workspace.ts";
import { type Problem, toProblem } from "../../shared/errors.ts";
import type { Person } from "../../shared/staff.ts";
import { call } from "./call.ts";
import { onDeskEvent } from "./events.ts";

interface WorkspaceStore {
  /** Null until the core first answers. */
  state: WorkspaceState | null;
  problem: Problem | null;
  /** Whose screens these are. It stays while the console is locked. */
  person: Person | null;
  /** Goes up whenever a workspace opens or closes, and when a person leaves it to another. */
  generation: number;
  /** Since when the core has been out of reach. */
  linkLostAtMs: number | null;
}

export const useWorkspace = create<WorkspaceStore>(() => ({
  state: null,
  problem: null,
  person: null,
  generation: 0,
  linkLostAtMs: null,
}));

const resets = new Set<() => void>();

/** zustand's `create`, for a store that must forget everything when the workspace or the person changes. */
export function createDeskStore<State>(initializer: StateCreator<State>): UseBoundStore<StoreApi<State>> {
  const store = create<State>()(initializer);
  resets.add(() => store.setState(store.getInitialState(), true));
  return store;
}

function openedFolder(state: WorkspaceState | null): string | null {
  return state?.phase === "open" ? state.folder : null;
}

/** Takes the answer of a `workspace.*` call. */
export function setWorkspace(state: WorkspaceState): void {
  const { state: previous, person: last, generation } = useWorkspace.getState();
  const { seat } = state;
  const person = seat.phase === "taken" ? seat.person : seat.phase === "locked" ? last : null;
  const changed = (last !== null && last.id !== person?.id) || openedFolder(state) !== openedFolder(previous);
  if (changed) for (const reset of resets) reset();
  useWorkspace.setState({ state, person, problem: null, generation: changed ? generation + 1 : generation });
}

export async function loadWorkspace(): Promise<void> {
  try {
    setWorkspace(await call("workspace.state", {}));
  } catch (error) {
    useWorkspace.setState({ problem: toProblem(error) });
  }
}

export function useIsPractice(): boolean {
  return useWorkspace(({ state }) => state?.kind === "practice");
}

/** A review bundle is open, so nothing that acts is offered. */
export function useIsBundle(): boolean {
  return useWorkspace(({ state }) => Boolean(state?.bundle));
}

onDeskEvent("workspace.changed", ({ state }) => setWorkspace(state));
onDeskEvent("link.changed", ({ connected }) => {
  useWorkspace.setState(({ linkLostAtMs }) => ({
    linkLostAtMs: connected ? null : (linkLostAtMs ?? Date.now()),
  }));
  if (connected) void loadWorkspace();
});
