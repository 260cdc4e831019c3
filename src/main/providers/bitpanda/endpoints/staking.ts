import type { z } from "zod";
import { amountField, figureField, partField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

const action = {
  id: idField,
  asset_id: textField,
  amount: amountField,
  type: textField,
  status: textField,
  balance_after: figureField,
  created_at: timeField,
  next_reward_at: timeField,
};
export type StakingAction = z.infer<z.ZodObject<typeof action>>;

const forUser = { user: "required", assumed: "reply" } as const;
const acting = {
  ...forUser,
  method: "POST",
  acts: true,
  headers: ["idempotency-key"],
  body: ["asset_id", "amount"],
  reply: one(action),
} as const;

export const STAKING = {
  overview: {
    ...forUser,
    method: "GET",
    path: "/v1/staking/overview/fiats/{fiatSymbol}",
    reply: many({
      asset_id: idField,
      staked_amount: figureField,
      staked_fiat_amount: figureField,
      rewards_amount: figureField,
      rewards_fiat_amount: figureField,
    }).extend({
      meta: partField({ total_staked_fiat_amount: figureField, total_rewards_fiat_amount: figureField }),
    }),
  },
  bonded: {
    ...forUser,
    method: "GET",
    path: "/v1/staking/overview/bonded/fiats/{fiatSymbol}",
    reply: many({ asset_id: idField, bonded_amount: figureField, bonded_fiat_amount: figureField }).extend({
      meta: partField({ total_bonded_fiat_amount: figureField }),
    }),
  },
  search: {
    ...forUser,
    method: "GET",
    path: "/v2/staking/search",
    query: ["id", "type[]", "size", "cursor"],
    reply: many(action),
  },
  stake: { ...acting, path: "/v2/staking/stake" },
  unstake: { ...acting, path: "/v2/staking/unstake" },
} as const satisfies Area;
