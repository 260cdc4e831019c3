import type { settlementCalls } from "../../shared/contract/back-office/settlement.ts";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { DAY_MS } from "../../shared/time.ts";
import type { Handlers } from "../workspace/context.ts";
import { backOfficeAt } from "./areas.ts";
import { panel } from "./panel.ts";
import { withOrders } from "./records.ts";

export const settlementHandlers: Handlers<keyof typeof settlementCalls> = {
  "settlement.balances": (context, { connection }) =>
    panel(context, async () => (await backOfficeAt(context, connection)).settlement.balances()),
  "settlement.transactions": (context, { connection, firstDay, lastDay }) =>
    panel(context, async () => {
      const days = (Date.parse(lastDay) - Date.parse(firstDay)) / DAY_MS + 1;
      if (days < 1) throw new BureauError("invalid_input", "The last day lies before the first.");
      if (days > LIMITS.settlementDays)
        throw new BureauError("too_large", `Ask for at most ${LIMITS.settlementDays} days at a time.`);
      const { settlement } = await backOfficeAt(context, connection);
      const period = { since: `${firstDay}T00:00:00.000Z`, until: `${lastDay}T23:59:59.999Z` };
      return withOrders(context, connection, await settlement.transactions(period));
    }),
};
