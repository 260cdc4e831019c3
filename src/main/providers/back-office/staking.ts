import type { BondedOverview, StakingOverview, StakingRecord } from "../../../shared/back-office/staking.ts";
import type { Account } from "../onboarding.ts";

export interface Staking {
  overview(account: Account, currency: string): Promise<StakingOverview>;
  bonded(account: Account, currency: string): Promise<BondedOverview>;
  history(account: Account): Promise<StakingRecord[]>;
}
