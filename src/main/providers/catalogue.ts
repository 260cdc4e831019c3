import type { z } from "zod";
import { MINUTE_MS, SECOND_MS, within } from "../../shared/time.ts";
import type { ClientContext } from "./provider.ts";

const FRESH_MS = 5 * MINUTE_MS;
/** A slow refresh must leave a quote the time to ask for its price. */
const REFRESH_WAIT_MS = 2 * SECOND_MS;
const RETRY_MS = 30 * SECOND_MS;

export interface CatalogueSource<Listing, Index> {
  /** Names the source too, so that an edited connection does not use what its old address listed. */
  key: string;
  /** A cached listing that no longer fits is fetched again. */
  schema: z.ZodType<Listing>;
  /** For a listing that is costly to fetch and seldom changes. */
  freshMs?: number;
  fetch(): Promise<Listing>;
  /** Runs once for each listing, so that look-ups stay quick in a long one. */
  index(listing: Listing): Index;
}

/** What a provider lists, kept for a few minutes. */
export interface Catalogue<Index> {
  /** An old listing serves when a new one cannot be had. */
  current(): Promise<Index>;
  /** Asks the provider, or joins the request that is under way. */
  refresh(): Promise<Index>;
  /** Whatever is at hand, of any age, with no request. */
  known(): Index | null;
}

export function cachedCatalogue<Listing, Index>(
  { cache, clock }: Pick<ClientContext, "cache" | "clock">,
  source: CatalogueSource<Listing, Index>,
): Catalogue<Index> {
  let held: { index: Index; fetchedAtMs: number } | null = null;
  let fetching: Promise<Index> | null = null;
  let triedAtMs = Number.NEGATIVE_INFINITY;

  function isWithin(sinceMs: number, spanMs: number): boolean {
    const ageMs = clock.nowMs() - sinceMs;
    return ageMs >= 0 && ageMs < spanMs;
  }

  function recall(): typeof held {
    const entry = held ? undefined : cache.get(source.key);
    const stored = entry && source.schema.safeParse(entry.value);
    if (entry && stored?.success) {
      held = { index: source.index(stored.data), fetchedAtMs: clock.nowMs() - entry.ageMs };
    }
    return held;
  }

  async function fetchAndKeep(): Promise<Index> {
    const listing = await source.fetch();
    held = { index: source.index(listing), fetchedAtMs: clock.nowMs() };
    cache.set(source.key, listing);
    return held.index;
  }

  function refresh(): Promise<Index> {
    fetching ??= fetchAndKeep().finally(() => {
      fetching = null;
      triedAtMs = clock.nowMs();
    });
    return fetching;
  }

  async function current(): Promise<Index> {
    const old = recall();
    if (!old) return refresh();
    if (isWithin(old.fetchedAtMs, source.freshMs ?? FRESH_MS) || isWithin(triedAtMs, RETRY_MS))
      return old.index;
    const refreshed = refresh().catch(() => old.index);
    return within(REFRESH_WAIT_MS, refreshed, old.index);
  }

  return { current, refresh, known: () => recall()?.index ?? null };
}
