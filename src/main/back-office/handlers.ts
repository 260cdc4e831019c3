import type { backOfficeCalls } from "../../shared/contract/back-office/index.ts";
import type { Handlers } from "../workspace/context.ts";
import { backOfficeAt, backOfficeConnections } from "./areas.ts";
import { marketHandlers } from "./markets.ts";
import { portfolioHandlers } from "./portfolio.ts";
import { accountReportHandlers } from "./reports.ts";
import { savingsHandlers } from "./savings.ts";
import { searchHandlers } from "./search.ts";
import { settlementHandlers } from "./settlement.ts";
import { stakingHandlers } from "./staking.ts";
import { transferHandlers } from "./transfers.ts";

/** Each area's handlers are in a file of their own, and take one line here. */
export const backOfficeHandlers: Handlers<keyof typeof backOfficeCalls> = {
  ...portfolioHandlers,
  ...accountReportHandlers,
  ...marketHandlers,
  ...searchHandlers,
  ...transferHandlers,
  ...savingsHandlers,
  ...stakingHandlers,
  ...settlementHandlers,
  "backOffice.connections": ({ db }, { customerId }) => ({
    connections: backOfficeConnections(db, customerId),
  }),
  "backOffice.assets": async (context, { connection }) => ({
    assets: await (await backOfficeAt(context, connection)).assets(),
  }),
};
