import type { OfferedAsset } from "../../../shared/quotes.ts";
import type { Markets } from "./markets.ts";
import type { ActivityLog, Portfolio } from "./portfolio.ts";
import type { AccountReports, TaxStatus } from "./reports.ts";
import type { Savings } from "./savings.ts";
import type { Search } from "./search.ts";
import type { Settlement } from "./settlement.ts";
import type { Staking } from "./staking.ts";
import type { Transfers } from "./transfers.ts";

/**
 * What a provider that keeps accounts offers beside orders and onboarding. Each area has an interface in this
 * folder and one line here. Its methods fail with a `ProviderError`. None moves money: that is for `Trading`.
 */
export interface BackOffice {
  portfolio: Portfolio;
  activity: ActivityLog;
  tax: TaxStatus;
  reports: AccountReports;
  markets: Markets;
  search: Search;
  transfers: Transfers;
  savings: Savings;
  staking: Staking;
  settlement: Settlement;
  assets(): Promise<OfferedAsset[]>;
}
