import { describeAsset } from "./assets.ts";
import { LIMITS } from "./limits.ts";
import { type Amount, describeMoney, formatAmount } from "./money.ts";
import { STATUS_LABELS } from "./orders.ts";
import type { PeriodReport, Volume } from "./period-report.ts";
import { describeDuration } from "./time.ts";

/** A part of a report in words and figures, the same on screen, on paper and in a terminal. */
export interface ReportTable {
  title: string;
  note: string;
  columns: { title: string; isFigure: boolean }[];
  rows: string[][];
}

type Column<Row> = [title: string, cell: (row: Row) => string, isFigure?: boolean];

const NONE = "–";
const figure = (value: Amount | number) => formatAmount(String(value));
const percent = (value: Amount | null) => (value === null ? NONE : `${value}%`);
const duration = (lengthMs: number | null) => (lengthMs === null ? NONE : describeDuration(lengthMs));

function sum<Key extends string>(title: string, key: Key): Column<Record<Key, Amount | number>> {
  return [title, (row) => figure(row[key]), true];
}

function table<Row>(title: string, note: string, rows: Row[], columns: Column<NoInfer<Row>>[]): ReportTable {
  return {
    title,
    note,
    columns: columns.map(([heading, , isFigure = false]) => ({ title: heading, isFigure })),
    rows: rows.map((row) => columns.map(([, cell]) => cell(row))),
  };
}

const ASSET: Column<{ asset: string }> = ["Asset", ({ asset }) => describeAsset(asset)];
const PROVIDER: Column<{ provider: string }> = ["Provider", ({ provider }) => provider];
const VOLUME: Column<Volume>[] = [
  ASSET,
  sum("Orders", "orders"),
  sum("Sent", "sent"),
  sum("Received", "received"),
  sum("Transferred", "transferred"),
];

export const REPORT_TABLES = {
  volumeByAsset: ({ volumeByAsset }) =>
    table(
      "Volume by asset",
      "Sent and received are the two sides of exchanges and trades. Transferred is payments and other orders with one amount.",
      volumeByAsset,
      VOLUME,
    ),
  volumeByProvider: ({ volumeByProvider }) =>
    table("Volume by provider", "All of a provider's connections together.", volumeByProvider, [
      PROVIDER,
      ...VOLUME,
    ]),
  feesByAsset: ({ feesByAsset }) =>
    table(
      "Fees paid and revenue",
      "Paid is providers' and network fees. Revenue is the desk's own fees and its share of providers' fees.",
      feesByAsset,
      [ASSET, sum("Fees paid", "paid"), sum("Desk's revenue", "revenue")],
    ),
  fees: ({ fees }) =>
    table(
      "Fees by provider",
      "As recorded on each order. A fee that is built into a rate is worked out from its percentage.",
      fees,
      [
        PROVIDER,
        ASSET,
        sum("Provider's fees", "providerFees"),
        sum("Network fees", "networkFees"),
        sum("Desk's fees", "deskFees"),
        sum("Desk's share", "revenueShare"),
      ],
    ),
  quotedAgainstReceived: ({ quotedAgainstReceived }) =>
    table("Quoted against received", "Below zero, less arrived than was quoted.", quotedAgainstReceived, [
      PROVIDER,
      ASSET,
      sum("Orders", "orders"),
      sum("Other amount sent", "otherAmountSent"),
      sum("Quoted", "quoted"),
      sum("Received", "received"),
      sum("Difference", "difference"),
      ["Percent", (row) => percent(row.percent), true],
    ]),
  failures: ({ providers }) =>
    table(
      "Failure rate by provider",
      "Failed includes refunded, and expired or cancelled after a deposit. Unpaid and open orders are not part of the rate.",
      providers,
      [
        PROVIDER,
        sum("Completed", "completed"),
        sum("Failed", "failed"),
        sum("Unpaid", "unpaid"),
        sum("Open", "open"),
        ["Failure rate", (row) => percent(row.failurePercent), true],
      ],
    ),
  durations: ({ providers }) =>
    table(
      "Time to complete",
      "From placing an order here until it was seen completed, the wait for the deposit included. Without limit orders.",
      providers.filter(({ medianMs }) => medianMs !== null),
      [
        PROVIDER,
        ["Median", (row) => duration(row.medianMs), true],
        ["Nine in ten within", (row) => duration(row.ninetiethPercentileMs), true],
      ],
    ),
  choicesByOperator: ({ choicesByOperator }) =>
    table("Best quote not taken", "Of orders that had more than one quote to place.", choicesByOperator, [
      ["Operator", ({ operator }) => operator],
      sum("Orders with a choice", "compared"),
      sum("Best not taken", "passedOver"),
    ]),
  shortfalls: ({ shortfalls }) =>
    table("What the best quotes would have saved", "As quoted, on the orders that completed.", shortfalls, [
      ASSET,
      sum("Orders", "orders"),
      sum("Shortfall", "amount"),
    ]),
  passedOver: ({ passedOver }) =>
    table(
      "Orders where the best quote was not taken",
      passedOver.length < LIMITS.reportedOrders ? "Newest first." : `The newest ${passedOver.length}.`,
      passedOver,
      [
        ["Order", ({ id }) => id],
        ["Day", ({ day }) => day],
        ["Status", ({ status }) => STATUS_LABELS[status]],
        ["Operator", ({ operator }) => operator],
        ["Taken", ({ taken }) => taken],
        ["Best", ({ best }) => best],
        ["Behind", (row) => percent(row.percent), true],
        ["Shortfall", ({ shortfall }) => describeMoney(shortfall), true],
      ],
    ),
  // Last, since on paper it is by far the longest.
  volumeByDay: ({ volumeByDay, period }) =>
    table("Volume by day", `By the day an order was created, in ${period.timeZone ?? "UTC"}.`, volumeByDay, [
      ["Day", ({ day }) => day],
      ...VOLUME,
    ]),
} satisfies Record<string, (report: PeriodReport) => ReportTable>;

export function filledTables(report: PeriodReport): ReportTable[] {
  return Object.values(REPORT_TABLES)
    .map((tableOf) => tableOf(report))
    .filter(({ rows }) => rows.length > 0);
}

export function describeScope({ orders, settled, practiceLeftOut }: PeriodReport): string {
  const leftOut =
    practiceLeftOut > 0 ? ` Imported practice orders, left out: ${figure(practiceLeftOut)}.` : "";
  return `Orders created: ${figure(orders)}. Completed, and so counted in the sums: ${figure(settled)}.${leftOut}`;
}
