import { toInstant } from "../../../../shared/time.ts";
import type { Staking } from "../../back-office/staking.ts";
import type { Account } from "../../onboarding.ts";
import { constantInWords } from "../constant-words.ts";
import { STAKING } from "../endpoints/staking.ts";
import { afterLastItem, allOf, cursorPages, PAGE_SIZE } from "../paging.ts";
import { userOf, type Venue } from "../trading/dealing.ts";
import { stakingStatus } from "../trading/stakes.ts";

export function bitpandaStaking(venue: Venue): Staking {
  const { call, catalogue } = venue;
  const valued = (account: Account, fiatSymbol: string) => ({
    userId: userOf(venue, account),
    path: { fiatSymbol },
  });
  const coin = async (id: string) => ({ id, asset: await catalogue.assetOf("asset", id) });

  return {
    async overview(account, currency) {
      const { data, meta } = (await call(STAKING.overview, valued(account, currency))).body;
      const positions = data.map(async (row) => ({
        ...(await coin(row.asset_id)),
        amount: row.staked_amount,
        value: row.staked_fiat_amount,
        rewards: row.rewards_amount,
        rewardsValue: row.rewards_fiat_amount,
      }));
      return {
        positions: await Promise.all(positions),
        value: meta.total_staked_fiat_amount,
        rewardsValue: meta.total_rewards_fiat_amount,
      };
    },
    async bonded(account, currency) {
      const { data, meta } = (await call(STAKING.bonded, valued(account, currency))).body;
      const positions = data.map(async (row) => ({
        ...(await coin(row.asset_id)),
        amount: row.bonded_amount,
        value: row.bonded_fiat_amount,
      }));
      return { positions: await Promise.all(positions), value: meta.total_bonded_fiat_amount };
    },
    async history(account) {
      const userId = userOf(venue, account);
      const actions = await allOf(
        cursorPages(
          (cursor) => call(STAKING.search, { userId, query: { size: PAGE_SIZE, cursor } }),
          afterLastItem,
        ),
      );
      return Promise.all(
        actions.map(async ({ id, created_at, asset_id, amount, type, status }) => ({
          id,
          at: created_at === null ? null : toInstant(created_at),
          asset: await catalogue.assetOf("asset", asset_id),
          amount,
          type: type && constantInWords(type),
          status: stakingStatus(status),
          providerStatus: status,
        })),
      );
    },
  };
}
