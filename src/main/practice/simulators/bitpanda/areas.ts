import { activityArea } from "./account/activity.ts";
import { portfolioArea } from "./account/portfolio.ts";
import { reportsArea } from "./account/reports.ts";
import { taxArea } from "./account/tax.ts";
import { bookingsArea } from "./bookings.ts";
import { eventsArea } from "./events.ts";
import { catalogueArea } from "./markets/catalogue.ts";
import { marketsArea } from "./markets/markets.ts";
import { businessesArea } from "./onboarding/businesses.ts";
import { filesArea } from "./onboarding/files.ts";
import { questionnairesArea } from "./onboarding/questionnaires.ts";
import { usersArea } from "./onboarding/users.ts";
import type { Area, Partner } from "./partner.ts";
import { automatedOrdersArea } from "./trading/automated-orders.ts";
import { offersArea } from "./trading/offers.ts";
import { savingsArea } from "./trading/savings.ts";
import { settlementArea } from "./trading/settlement.ts";
import { stakingArea } from "./trading/staking.ts";
import { swapsArea } from "./trading/swaps.ts";
import { tradesArea } from "./trading/trades.ts";
import { addressBookArea } from "./transfers/address-book.ts";
import { transfersArea } from "./transfers/transfers.ts";

// biome-ignore format: one line for each area
export const AREAS: ReadonlyArray<(partner: Partner) => Area> = [
  eventsArea,
  questionnairesArea,
  usersArea,
  filesArea,
  businessesArea,
  catalogueArea,
  marketsArea,
  bookingsArea,
  portfolioArea,
  activityArea,
  reportsArea,
  taxArea,
  offersArea,
  tradesArea,
  swapsArea,
  automatedOrdersArea,
  addressBookArea,
  transfersArea,
  savingsArea,
  stakingArea,
  settlementArea,
];
