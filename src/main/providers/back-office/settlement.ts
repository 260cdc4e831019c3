import type { DeskBalance, SettlementRecord } from "../../../shared/back-office/settlement.ts";
import type { Instant } from "../../../shared/time.ts";

export interface Settlement {
  balances(): Promise<DeskBalance[]>;
  transactions(period: { since: Instant; until: Instant }): Promise<SettlementRecord[]>;
}
