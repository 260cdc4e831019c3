import type { SavingsPlan } from "../../../../shared/back-office/savings.ts";
import { toInstant } from "../../../../shared/time.ts";
import type { Savings } from "../../back-office/savings.ts";
import { type Plan, SAVINGS } from "../endpoints/savings.ts";
import { allOf, numberedPages } from "../paging.ts";
import { userOf, type Venue } from "../trading/dealing.ts";
import { firstPurchase, planStatus, scheduleInWords } from "../trading/savings-plans.ts";

const STATUS_WORDS = { active: "active", cancelled: "canceled" };

export function bitpandaSavings(venue: Venue): Savings {
  const { call, catalogue } = venue;

  async function toPlan(plan: Plan): Promise<SavingsPlan> {
    const status = planStatus(plan.status);
    return {
      id: plan.id,
      at: plan.created_at === null ? null : toInstant(plan.created_at),
      asset: await catalogue.assetOf("fiat", plan.fiat_id),
      amount: plan.fiat_amount,
      buys: await catalogue.assetOf("asset", plan.asset_id),
      schedule: scheduleInWords(plan),
      nextAt:
        plan.next_recurrence === null || status === "cancelled" ? null : toInstant(plan.next_recurrence),
      status,
      providerStatus: plan.status,
    };
  }

  return {
    async plans(account, only) {
      const query = { user_id: userOf(venue, account), status: only && STATUS_WORDS[only] };
      const plans = await allOf(
        numberedPages((page) => call(SAVINGS.search, { query: { ...query, ...page } })),
      );
      return Promise.all(plans.map(toPlan));
    },
    firstPurchase: (schedule) => firstPurchase(venue, schedule),
  };
}
