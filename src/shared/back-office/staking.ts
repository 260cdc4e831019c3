import { z } from "zod";
import { assetSchema } from "../assets.ts";
import { amountSchema } from "../money.ts";
import { providerRecordSchema } from "./records.ts";

const figure = amountSchema.nullable();
/** Every value is in the currency that was asked for. */
const position = z.object({ id: z.string(), asset: assetSchema.nullable(), amount: figure, value: figure });

export const stakingOverviewSchema = z.object({
  positions: z.array(position.extend({ rewards: figure, rewardsValue: figure })),
  value: figure,
  rewardsValue: figure,
});
export type StakingOverview = z.infer<typeof stakingOverviewSchema>;

export const bondedOverviewSchema = z.object({ positions: z.array(position), value: figure });
export type BondedOverview = z.infer<typeof bondedOverviewSchema>;

/** `type` is in words: "Stake", "Reward". */
export const stakingRecordSchema = providerRecordSchema.extend({ type: z.string().nullable() });
export type StakingRecord = z.infer<typeof stakingRecordSchema>;
