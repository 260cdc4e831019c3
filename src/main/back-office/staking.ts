import type { stakingCalls } from "../../shared/contract/back-office/staking.ts";
import type { Handlers } from "../workspace/context.ts";
import { accountPanel } from "./account-panel.ts";
import { withOrders } from "./records.ts";

export const stakingHandlers: Handlers<keyof typeof stakingCalls> = {
  "staking.overview": (context, input) =>
    accountPanel(context, input, ({ staking, account }) => staking.overview(account, input.currency)),
  "staking.bonded": (context, input) =>
    accountPanel(context, input, ({ staking, account }) => staking.bonded(account, input.currency)),
  "staking.history": (context, input) =>
    accountPanel(context, input, async ({ staking, account }) =>
      withOrders(context, input.connection, await staking.history(account)),
    ),
};
