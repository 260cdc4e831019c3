import type { SavingsPlan } from "../../../shared/back-office/savings.ts";
import type { Schedule } from "../../../shared/schedules.ts";
import type { Instant } from "../../../shared/time.ts";
import type { Account } from "../onboarding.ts";

export interface Savings {
  plans(account: Account, only?: "active" | "cancelled"): Promise<SavingsPlan[]>;
  firstPurchase(schedule: Schedule): Promise<Instant>;
}
