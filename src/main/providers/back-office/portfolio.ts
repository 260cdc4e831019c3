import type { Asset } from "../../../shared/assets.ts";
import type {
  Activity,
  ActivityCategory,
  ActivityFact,
  ActivityKind,
} from "../../../shared/back-office/activity.ts";
import type {
  GroupValue,
  Performance,
  PerformancePeriod,
  Position,
  PositionDetail,
} from "../../../shared/back-office/portfolio.ts";

/** `accountId` is the provider's id of the customer. */
export interface Portfolio {
  currencies(): Promise<Asset[]>;
  positions(accountId: string, currency: Asset): Promise<Position[]>;
  groups(accountId: string, currency: Asset): Promise<GroupValue[]>;
  performance(accountId: string, currency: Asset, period: PerformancePeriod): Promise<Performance>;
  position(accountId: string, currency: Asset, assetId: string): Promise<PositionDetail>;
}

/** With the id that an order of Bureau's would have at the provider. */
export type ProviderActivity = Omit<Activity, "orderId"> & { providerOrderId: string };

export interface ProviderActivityPage {
  entries: ProviderActivity[];
  next: string | null;
}

export interface ActivityLog {
  page(
    accountId: string,
    asked: { category?: ActivityCategory; cursor?: string },
  ): Promise<ProviderActivityPage>;
  trades(accountId: string, asked: { assetId: string; cursor?: string }): Promise<ProviderActivityPage>;
  details(accountId: string, entry: { kind: ActivityKind; id: string }): Promise<ActivityFact[]>;
}
