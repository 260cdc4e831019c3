import { z } from "zod";
import { atAccount } from "../../back-office/address.ts";
import { panelSchema } from "../../back-office/panel.ts";
import { ofOrder } from "../../back-office/records.ts";
import {
  bondedOverviewSchema,
  stakingOverviewSchema,
  stakingRecordSchema,
} from "../../back-office/staking.ts";
import { call } from "../call.ts";

const valued = atAccount.extend({ currency: z.string() });

/** Staking and unstaking are orders: see `quotes.prepare`. */
export const stakingCalls = {
  "staking.overview": call("read", valued, panelSchema(stakingOverviewSchema)),
  "staking.bonded": call("read", valued, panelSchema(bondedOverviewSchema)),
  /** Newest first. */
  "staking.history": call("read", atAccount, panelSchema(z.array(stakingRecordSchema.extend(ofOrder)))),
};
