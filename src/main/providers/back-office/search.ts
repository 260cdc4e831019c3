import type { ProviderTransaction, TransactionKind } from "../../../shared/back-office/search.ts";
import type { Instant } from "../../../shared/time.ts";

interface SearchQuery {
  kind: TransactionKind;
  since: Instant;
  until: Instant;
  /** Null for every account. */
  accountRemoteId: string | null;
}

/** As much of a search as the provider takes at once. A page is fetched when it is asked for. */
export type SearchPiece = AsyncIterable<ProviderTransaction[]>;

/** The pieces leave no gap. They may overlap and reach past the period, which the caller sorts out. */
export type Search = (query: SearchQuery) => SearchPiece[];
