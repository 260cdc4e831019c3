import type { savingsCalls } from "../../shared/contract/back-office/savings.ts";
import type { Handlers } from "../workspace/context.ts";
import { backOfficeAt, backOfficeFor } from "./areas.ts";
import { panel } from "./panel.ts";
import { withOrders } from "./records.ts";

export const savingsHandlers: Handlers<keyof typeof savingsCalls> = {
  "savings.plans": (context, input) =>
    panel(context, async () => {
      const { savings, account } = await backOfficeFor(context, input);
      return withOrders(context, input.connection, await savings.plans(account, input.only));
    }),
  "savings.firstPurchase": async (context, { connection, ...schedule }) => ({
    at: await (await backOfficeAt(context, connection)).savings.firstPurchase(schedule),
  }),
};
