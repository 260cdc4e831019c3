import type { BackOffice } from "../../back-office/index.ts";
import type { Downloader } from "../download.ts";
import type { Venue } from "../trading/dealing.ts";
import { bitpandaActivity } from "./activity.ts";
import { bitpandaMarkets } from "./markets.ts";
import { bitpandaPortfolio } from "./portfolio.ts";
import { bitpandaReports, bitpandaTax } from "./reports.ts";
import { bitpandaSavings } from "./savings.ts";
import { bitpandaSearch } from "./search.ts";
import { bitpandaSettlement } from "./settlement.ts";
import { bitpandaStaking } from "./staking.ts";
import { bitpandaTransfers } from "./transfers.ts";

export function bitpandaBackOffice(venue: Venue, download: Downloader): BackOffice {
  return {
    portfolio: bitpandaPortfolio(venue),
    activity: bitpandaActivity(venue),
    tax: bitpandaTax(venue),
    reports: bitpandaReports(venue, download),
    markets: bitpandaMarkets(venue),
    search: bitpandaSearch(venue),
    transfers: bitpandaTransfers(venue),
    savings: bitpandaSavings(venue),
    staking: bitpandaStaking(venue),
    settlement: bitpandaSettlement(venue),
    assets: async () => (await venue.catalogue.current()).offered,
  };
}
