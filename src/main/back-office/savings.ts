import type { savingsCalls } from "../../shared/contract/back-office/savings.ts";
import type { Handlers } from "../workspace/context.ts";
import { accountPanel } from "./account-panel.ts";
import { backOfficeAt } from "./areas.ts";
import { withOrders } from "./records.ts";

export const savingsHandlers: Handlers<keyof typeof savingsCalls> = {
  "savings.plans": (context, input) =>
    accountPanel(context, input, async ({ savings, account }) =>
      withOrders(context, input.connection, await savings.plans(account, input.only)),
    ),
  "savings.firstPurchase": async (context, { connection, ...schedule }) => ({
    at: await (await backOfficeAt(context, connection)).savings.firstPurchase(schedule),
  }),
};
