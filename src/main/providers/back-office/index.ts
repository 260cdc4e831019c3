import type { OfferedAsset } from "../../../shared/quotes.ts";
import type { Markets } from "./markets.ts";
import type { Search } from "./search.ts";

/**
 * What a provider that keeps accounts offers beside orders and onboarding. Each area has an interface in this
 * folder and one line here. Its methods fail with a `ProviderError`. None moves money: that is for `Trading`.
 */
export interface BackOffice {
  markets: Markets;
  search: Search;
  assets(): Promise<OfferedAsset[]>;
}
