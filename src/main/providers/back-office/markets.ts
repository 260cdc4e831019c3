import type { Asset } from "../../../shared/assets.ts";
import type {
  Allocation,
  AssetFact,
  AssetInformation,
  AssetSummary,
  CustomerPrices,
  HistoryPeriod,
  MarketCatalogue,
  PricePoint,
  TagGroup,
} from "../../../shared/back-office/markets.ts";
import type { Amount } from "../../../shared/money.ts";
import type { Account } from "../onboarding.ts";

/** An `id` is that of a `MarketAsset`. What the provider does not have for an asset is an empty list, or null. */
export interface Markets {
  catalogue(currency: Asset | null): Promise<MarketCatalogue>;
  tags(): Promise<TagGroup[]>;
  summary(id: string, currency: Asset): Promise<AssetSummary>;
  history(id: string, currency: Asset, period: HistoryPeriod): Promise<PricePoint[]>;
  details(id: string, currency: Asset): Promise<AssetFact[]>;
  information(id: string): Promise<AssetInformation | null>;
  allocations(id: string): Promise<Allocation[]>;
  sustainability(id: string): Promise<AssetFact[]>;
  customerPrices(id: string, currency: Asset, account: Account): Promise<CustomerPrices>;
  exchangeRate(id: string, to: Asset): Promise<Amount>;
  swapRate(id: string, to: Asset, typedAmount: string | undefined): Promise<Amount>;
}
