import type { stakingCalls } from "../../shared/contract/back-office/staking.ts";
import type { Handlers } from "../workspace/context.ts";
import { backOfficeFor } from "./areas.ts";
import { panel } from "./panel.ts";
import { withOrders } from "./records.ts";

export const stakingHandlers: Handlers<keyof typeof stakingCalls> = {
  "staking.overview": (context, input) =>
    panel(context, async () => {
      const { staking, account } = await backOfficeFor(context, input);
      return staking.overview(account, input.currency);
    }),
  "staking.bonded": (context, input) =>
    panel(context, async () => {
      const { staking, account } = await backOfficeFor(context, input);
      return staking.bonded(account, input.currency);
    }),
  "staking.history": (context, input) =>
    panel(context, async () => {
      const { staking, account } = await backOfficeFor(context, input);
      return withOrders(context, input.connection, await staking.history(account));
    }),
};
