import type { Area } from "../endpoint.ts";
import { ACTIVITY } from "./activity.ts";
import { AUTOMATED_ORDERS } from "./automated-orders.ts";
import { BUSINESSES, MEMBER_AREAS } from "./businesses.ts";
import { CATALOGUE } from "./catalogue.ts";
import { EVENTS } from "./events.ts";
import { FILES } from "./files.ts";
import { GROUP_DETAILS, MARKETS } from "./markets.ts";
import { OAUTH } from "./oauth.ts";
import { PORTFOLIO } from "./portfolio.ts";
import { QUESTIONNAIRES } from "./questionnaires.ts";
import { REPORTS, TAX } from "./reports.ts";
import { SAVINGS } from "./savings.ts";
import { SEARCH } from "./search.ts";
import { SETTLEMENT } from "./settlement.ts";
import { STAKING } from "./staking.ts";
import { SWAPS } from "./swaps.ts";
import { TRADES } from "./trades.ts";
import { TRANSFERS } from "./transfers.ts";
import { USERS } from "./users.ts";

// biome-ignore format: one line for each area
export const AREAS: readonly Area[] = [
  OAUTH,
  EVENTS,
  QUESTIONNAIRES,
  USERS,
  FILES,
  BUSINESSES,
  ...MEMBER_AREAS,
  CATALOGUE,
  MARKETS,
  GROUP_DETAILS,
  SEARCH,
  PORTFOLIO,
  ACTIVITY,
  REPORTS,
  TAX,
  TRADES,
  SWAPS,
  AUTOMATED_ORDERS,
  TRANSFERS,
  SAVINGS,
  STAKING,
  SETTLEMENT,
];
