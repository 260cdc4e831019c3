import { DAY_MS, HOUR_MS } from "../../../../shared/time.ts";
import type { Call } from "../simulator.ts";
import { invalid, numberedPage, timeOf, uuidFrom } from "./envelope.ts";
import { FIATS, type Instrument, sampleAsset } from "./markets/instruments.ts";
import type { Area, Partner } from "./partner.ts";
import { matches, periodOf } from "./trading/requests.ts";

const PAST_DAYS = 400;
const [EURO] = FIATS as [Instrument];

interface Habit {
  /** Which of the sample users it befalls. */
  user: number;
  everyDays: number;
  asset: Instrument;
  facts: Record<string, string>;
}

// biome-ignore format: a table reads best with one line for each habit
const CORPORATE_ACTIONS: readonly Habit[] = [
  { user: 0, everyDays: 29, asset: sampleAsset("SMPR"), facts: { action: "dividend", type: "payout", defined_for: "fiat", fiat_amount: "14.20000000" } },
  { user: 1, everyDays: 181, asset: sampleAsset("SMPM"), facts: { action: "stock_split", type: "payout", defined_for: "asset", asset_amount: "6.00000000" } },
  { user: 2, everyDays: 367, asset: sampleAsset("SMPM"), facts: { action: "merger_cash", type: "subtract", defined_for: "asset", asset_amount: "3.00000000", fiat_amount: "402.75000000" } },
  { user: 2, everyDays: 91, asset: sampleAsset("SMPR"), facts: { action: "dividend", type: "payout", defined_for: "fiat", fiat_amount: "186.40000000" } },
];

// biome-ignore format: a table reads best with one line for each habit
const OPERATIONS: readonly Habit[] = [
  { user: 0, everyDays: 7, asset: sampleAsset("ETH"), facts: { type: "staking_reward", direction: "incoming", asset_amount: "0.00412000" } },
  { user: 1, everyDays: 7, asset: sampleAsset("XAU"), facts: { type: "metal_storage_fee", direction: "outgoing", asset_amount: "0.00125000" } },
  { user: 2, everyDays: 97, asset: sampleAsset("BTC"), facts: { type: "giveaway", direction: "incoming", asset_amount: "0.00010000" } },
  { user: 2, everyDays: 61, asset: sampleAsset("XAU"), facts: { type: "metal_storage_fee", direction: "outgoing", asset_amount: "0.02150000" } },
];

/** The sample users' past, oldest first. It follows from the calendar alone, and moves no balance. */
function occurrences({ spec }: Partner, habits: readonly Habit[], nowMs: number) {
  const today = Math.floor(nowMs / DAY_MS);
  return Array.from({ length: PAST_DAYS }, (_, index) => today - PAST_DAYS + index).flatMap((day) =>
    habits.flatMap(({ user, everyDays, asset, facts }) => {
      const user_id = spec.sampleUserIds[user];
      if (!user_id || day % everyDays !== user) return [];
      const id = uuidFrom(`${user_id}/${asset.id}/${day}`);
      const credited_at = timeOf(day * DAY_MS + 9 * HOUR_MS);
      return {
        asset,
        row: { id, user_id, asset_symbol: asset.symbol, fiat_symbol: EURO.symbol, credited_at, ...facts },
      };
    }),
  );
}

/** As version 1 writes them, with integers for ids. */
export function corporateActionRows(partner: Partner, nowMs: number) {
  return occurrences(partner, CORPORATE_ACTIONS, nowMs).map(({ asset, row }) => ({
    ...row,
    ca_id: uuidFrom(`action/${row.id}`),
    asset_id: asset.number,
    fiat_id: EURO.number,
  }));
}

/** Rewards and fees, as version 2 writes them. */
export function operationRows(partner: Partner, nowMs: number) {
  return occurrences(partner, OPERATIONS, nowMs).map(({ asset, row }) => ({
    ...row,
    asset_id: asset.id,
    fiat_id: EURO.id,
  }));
}

function minuteIn({ query }: Call, name: string): Date {
  const [, day, time = " 00:00"] = /^(\d{4}-\d\d-\d\d)( \d\d:\d\d)?$/.exec(query[name] ?? "") ?? [];
  if (!day) throw invalid(name, "is not a date");
  return new Date(`${day}T${time.trim()}Z`);
}

/** What Bitpanda books without being asked: corporate actions, rewards and fees. */
export function bookingsArea(partner: Partner): Area {
  function corporateActions(call: Call): object {
    const [start, end] = [minuteIn(call, "date_start"), minuteIn(call, "date_end")];
    if (end <= start || end.getTime() >= new Date(start).setUTCMonth(start.getUTCMonth() + 1)) {
      throw invalid("date_end", "must be after the start, by less than a month");
    }
    const rows = corporateActionRows(partner, call.nowMs).filter((row) => {
      const at = new Date(row.credited_at);
      return at >= start && at <= end && matches(call, row, "user_id", "ca_id");
    });
    return numberedPage(call, rows);
  }

  function operations(call: Call): object {
    const { user_id, date_start, date_end } = call.query;
    if (!user_id && !(date_start && date_end))
      throw invalid("user_id", "is required without a range of dates");
    const isInPeriod = periodOf(call, "date_start", "date_end");
    const rows = operationRows(partner, call.nowMs);
    return numberedPage(
      call,
      rows.filter((row) => isInPeriod(Date.parse(row.credited_at)) && matches(call, row, "user_id")),
    );
  }

  return {
    routes: [
      {
        method: "GET",
        path: "/v1/trades/corporate-actions/search",
        role: "look_up",
        answer: corporateActions,
      },
      { method: "GET", path: "/v2/non-user-initiated-transactions", role: "look_up", answer: operations },
    ],
  };
}
