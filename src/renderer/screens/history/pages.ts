import { useThrottledCallback } from "@mantine/hooks";
import { useEffect, useEffectEvent } from "react";
import { type StoreApi, useStore } from "zustand";
import type { DeskEvent } from "../../../shared/contract/events.ts";
import { type Problem, toProblem } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { SECOND_MS } from "../../../shared/time.ts";
import { asFailedLoad, bridge } from "../../bridge.ts";
import { createDeskStore, useWorkspace } from "../../desk/workspace.ts";

const PAGE_ROWS = 100;

interface Source<Query, Row, Cursor> {
  load(query: Query, limit: number, cursor?: Cursor): Promise<{ rows: Row[]; next: Cursor | null }>;
  isOutdatedBy(event: DeskEvent): boolean;
}

export interface Pages<Row> {
  /** The query that the rows answer. Those of the one before stay until the new ones have come. */
  question: string | null;
  rows: Row[];
  hasMore: boolean;
  problem: Problem | null;
  /** Kept here, so that the way back from a row ends where it began. */
  scroll: { offsetPx: number };
  loadMore(): void;
  reload(): void;
}

interface Held<Row, Cursor> extends Pick<Pages<Row>, "question" | "rows" | "problem" | "scroll"> {
  next: Cursor | null;
}

interface Listing<Query, Row, Cursor> extends Pick<Source<Query, Row, Cursor>, "isOutdatedBy"> {
  store: StoreApi<Held<Row, Cursor>>;
  /** Overtakes whatever is being loaded. */
  loadFromStart(query: Query): void;
  loadMore(query: Query): void;
}

/** A list that grows as it is scrolled, and that outlives its screen. */
export function createListing<Query, Row, Cursor>(
  source: Source<Query, Row, Cursor>,
): Listing<Query, Row, Cursor> {
  const blank = (): Held<Row, Cursor> => ({
    question: null,
    rows: [],
    next: null,
    problem: null,
    scroll: { offsetPx: 0 },
  });
  const store = createDeskStore(blank);
  let awaited: unknown = null;

  async function load(
    base: Held<Row, Cursor>,
    kept: Row[],
    page: ReturnType<typeof source.load>,
  ): Promise<void> {
    const { generation } = useWorkspace.getState();
    awaited = page;
    const outcome = await page.then(
      ({ rows, next }) => ({ rows: [...kept, ...rows], next, problem: null }),
      (error) => ({ problem: asFailedLoad(toProblem(error)) }),
    );
    if (awaited !== page) return;
    awaited = null;
    if (useWorkspace.getState().generation === generation) store.setState({ ...base, ...outcome });
  }

  return {
    store,
    isOutdatedBy: source.isOutdatedBy,
    loadFromStart(query) {
      const [question, held] = [JSON.stringify(query), store.getState()];
      const base = held.question === question ? held : { ...blank(), question };
      awaited = null;
      // Whoever has scrolled past what one call brings keeps their place, and their rows.
      if (base.rows.length > LIMITS.pageRows) store.setState({ problem: null });
      else void load(base, [], source.load(query, Math.max(PAGE_ROWS, base.rows.length)));
    },
    loadMore(query) {
      const held = store.getState();
      if (awaited || held.next === null || held.problem || held.question !== JSON.stringify(query)) return;
      void load(held, held.rows, source.load(query, PAGE_ROWS, held.next));
    },
  };
}

export function usePages<Query, Row, Cursor>(
  listing: Listing<Query, Row, Cursor>,
  query: NoInfer<Query>,
): Pages<Row> {
  const { next, ...held } = useStore(listing.store);
  const reload = () => listing.loadFromStart(query);
  const reloadSoon = useThrottledCallback(reload, SECOND_MS);
  useEffect(() => listing.loadFromStart(query), [listing, query]);
  const onEvent = useEffectEvent((event: DeskEvent) => {
    if (event.type === "link.changed") return event.connected && reload();
    if (listing.isOutdatedBy(event)) reloadSoon();
  });
  useEffect(() => bridge.subscribe((event) => onEvent(event)), []);
  return { ...held, hasMore: next !== null, reload, loadMore: () => listing.loadMore(query) };
}
