import { z } from "zod";
import { atConnection } from "../../back-office/address.ts";
import { offeredAssetSchema } from "../../quotes.ts";
import { call } from "../call.ts";
import { marketCalls } from "./markets.ts";
import { portfolioCalls } from "./portfolio.ts";
import { accountReportCalls } from "./reports.ts";
import { savingsCalls } from "./savings.ts";
import { searchCalls } from "./search.ts";
import { settlementCalls } from "./settlement.ts";
import { stakingCalls } from "./staking.ts";
import { transferCalls } from "./transfers.ts";

/** Each area's calls are in a file of their own, and take one line here. */
export const backOfficeCalls = {
  ...portfolioCalls,
  ...accountReportCalls,
  ...marketCalls,
  ...searchCalls,
  ...transferCalls,
  ...savingsCalls,
  ...stakingCalls,
  ...settlementCalls,
  /** Those that have a back office. With a customer, only those where they have an account. */
  "backOffice.connections": call(
    "read",
    z.object({ customerId: z.string().optional() }),
    z.object({ connections: z.array(z.string()) }),
  ),
  /** Every asset and currency that the provider keeps. */
  "backOffice.assets": call("read", atConnection, z.object({ assets: z.array(offeredAssetSchema) })),
};
