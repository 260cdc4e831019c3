import type { OrderKind } from "../../../../shared/instructions.ts";
import type { Dealing, Venue } from "./dealing.ts";
import { fiatStock } from "./fiat-stock.ts";
import { limitOrders } from "./limit-orders.ts";
import { savingsConfirmations } from "./savings-confirmations.ts";
import { savingsPlans } from "./savings-plans.ts";
import { settlementDeposits } from "./settlement-deposits.ts";
import { stakes } from "./stakes.ts";
import { swaps } from "./swaps.ts";
import { trades } from "./trades.ts";
import { withdrawals } from "./withdrawals.ts";

// biome-ignore format: one line for each kind
export const DEALINGS: ReadonlyArray<readonly [OrderKind, (venue: Venue) => Dealing]> = [
  ["trade", trades],
  ["swap", swaps],
  ["limit_order", limitOrders],
  ["withdrawal", withdrawals],
  ["stake", stakes("stake")],
  ["unstake", stakes("unstake")],
  ["savings_plan", savingsPlans],
  ["savings_confirmation", savingsConfirmations],
  ["settlement_deposit", settlementDeposits],
  ["fiat_stock", fiatStock],
];
