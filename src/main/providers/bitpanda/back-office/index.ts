import type { BackOffice } from "../../back-office/index.ts";
import type { Venue } from "../trading/dealing.ts";
import { bitpandaMarkets } from "./markets.ts";
import { bitpandaSearch } from "./search.ts";

export function bitpandaBackOffice(venue: Venue): BackOffice {
  return {
    markets: bitpandaMarkets(venue),
    search: bitpandaSearch(venue),
    assets: async () => (await venue.catalogue.current()).offered,
  };
}
