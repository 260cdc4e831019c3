/** Where simulators keep what must outlive the process. */
export interface SimulatorStore {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  /** Whole keys, prefix included. */
  keys(prefix: string): string[];
}

export function memoryStore(): SimulatorStore {
  const values = new Map<string, string>();
  return {
    get: (key) => values.get(key),
    set: (key, value) => void values.set(key, value),
    keys: (prefix) => [...values.keys()].filter((key) => key.startsWith(prefix)),
  };
}

export interface Shelf<Item> {
  get(id: string): Item | undefined;
  set(id: string, item: Item): void;
  all(): Item[];
}

/** One simulator's records of one kind, each under its own key. */
export function openShelf<Item>(store: SimulatorStore, simulator: string, kind: string): Shelf<Item> {
  const prefix = `${encodeURIComponent(simulator)}/${kind}/`;
  const read = (key: string): Item | undefined => {
    const text = store.get(key);
    return text === undefined ? undefined : JSON.parse(text);
  };
  return {
    get: (id) => read(prefix + id),
    set: (id, item) => store.set(prefix + id, JSON.stringify(item)),
    all: () => store.keys(prefix).flatMap((key) => read(key) ?? []),
  };
}
