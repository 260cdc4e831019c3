import { activityArea } from "./account/activity.ts";
import { portfolioArea } from "./account/portfolio.ts";
import { reportsArea } from "./account/reports.ts";
import { taxArea } from "./account/tax.ts";
import { bookingsArea } from "./bookings.ts";
import { businessesArea } from "./businesses.ts";
import { catalogueArea } from "./catalogue.ts";
import { eventsArea } from "./events.ts";
import { filesArea } from "./files.ts";
import { marketsArea } from "./markets.ts";
import type { Area, Partner } from "./partner.ts";
import { questionnairesArea } from "./questionnaires.ts";
import { savingsArea } from "./savings.ts";
import { settlementArea } from "./settlement.ts";
import { stakingArea } from "./staking.ts";
import { automatedOrdersArea } from "./trading/automated-orders.ts";
import { offersArea } from "./trading/offers.ts";
import { swapsArea } from "./trading/swaps.ts";
import { tradesArea } from "./trading/trades.ts";
import { addressBookArea } from "./transfers/address-book.ts";
import { transfersArea } from "./transfers/transfers.ts";
import { usersArea } from "./users.ts";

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
