import { create, type StateCreator, type StoreApi, type UseBoundStore } from "zustand";
import type { WorkspaceState } from "../../shared/contract/workspace.ts";
import { type Problem, toProblem } from "../../shared/errors.ts";
import { call } from "./call.ts";
import { onDeskEvent } from "./events.ts";

interface WorkspaceStore {
  /** Null until the core first answers. */
  state: WorkspaceState | null;
  problem: Problem | null;
  /** Goes up whenever a workspace opens or closes. */
  generation: number;
  /** Since when the core has been out of reach. */
  linkLostAtMs: number | null;
}

export const useWorkspace = create<WorkspaceStore>(() => ({
  state: null,
  problem: null,
  generation: 0,
  linkLostAtMs: null,
}));

const resets = new Set<() => void>();

/** zustand's `create`, for a store that must forget everything when the workspace changes. */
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
  const { state: previous, generation } = useWorkspace.getState();
  const changed = openedFolder(state) !== openedFolder(previous);
  if (changed) for (const reset of resets) reset();
  useWorkspace.setState({ state, problem: null, generation: changed ? generation + 1 : generation });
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
