import { type Asset, assetFacts } from "../../../../shared/assets.ts";
import { addDays } from "../../../../shared/period.ts";
import type { PeriodReport, Volume } from "../../../../shared/period-report.ts";
import { REPORT_TABLES, type ReportTable } from "../../../../shared/period-tables.ts";
import { MINUTE_MS } from "../../../../shared/time.ts";
import type { Chart } from "./Bars.tsx";

export interface Figure {
  table(report: PeriodReport): ReportTable;
  chart?(report: PeriodReport, unit: string): Chart;
  /** Amounts of two assets share no axis, so it shows one asset at a time, out of those of these rows. */
  perAsset?: "volumeByDay" | "volumeByProvider" | "fees" | "quotedAgainstReceived";
  /** Its first column holds ids of orders. */
  linksOrders?: true;
}

const FLOWS = ["Sent", "Received", "Transferred"];
const flows = ({ sent, received, transferred }: Volume) => [sent, received, transferred];

/** A quiet day keeps its place on the axis. */
function everyDay(rows: PeriodReport["volumeByDay"]): Chart["bars"] {
  const known = new Map(rows.map((row) => [row.day, flows(row)]));
  const bars = [];
  for (let day = rows[0]?.day; day && day <= (rows.at(-1)?.day ?? ""); day = addDays(day, 1)) {
    bars.push({ label: day, values: known.get(day) ?? ["0", "0", "0"] });
  }
  return bars;
}

function chart<Row>(
  unit: string,
  series: string[],
  rows: Row[],
  cells: (row: Row) => [string, ...(string | number | null)[]],
): Chart {
  const bars = rows
    .map(cells)
    .map(([label, ...values]) => ({ label, values: values.map((value) => String(value ?? 0)) }));
  return { unit, series, bars };
}

const minutes = (lengthMs: number | null) => ((lengthMs ?? 0) / MINUTE_MS).toFixed(1);
const tables = REPORT_TABLES;

export const TOPICS: Readonly<Record<string, readonly Figure[]>> = {
  Volume: [
    { table: tables.volumeByAsset },
    {
      table: tables.volumeByDay,
      perAsset: "volumeByDay",
      chart: ({ volumeByDay }, unit) => ({ unit, series: FLOWS, bars: everyDay(volumeByDay) }),
    },
    {
      table: tables.volumeByProvider,
      perAsset: "volumeByProvider",
      chart: ({ volumeByProvider }, unit) =>
        chart(unit, FLOWS, volumeByProvider, (row) => [row.provider, ...flows(row)]),
    },
  ],
  "Fees and revenue": [
    { table: tables.feesByAsset },
    {
      table: tables.fees,
      perAsset: "fees",
      chart: ({ fees }, unit) =>
        chart(unit, ["Provider's fees", "Network fees", "Desk's fees", "Desk's share"], fees, (row) => [
          row.provider,
          row.providerFees,
          row.networkFees,
          row.deskFees,
          row.revenueShare,
        ]),
    },
  ],
  "Quoted against received": [
    {
      table: tables.quotedAgainstReceived,
      perAsset: "quotedAgainstReceived",
      chart: ({ quotedAgainstReceived: rows }) =>
        chart("%", ["Difference"], rows, (row) => [row.provider, row.percent]),
    },
  ],
  Providers: [
    {
      table: tables.failures,
      chart: ({ providers }) =>
        chart(
          "%",
          ["Failure rate"],
          providers.filter((row) => row.failurePercent !== null),
          (row) => [row.provider, row.failurePercent],
        ),
    },
    {
      table: tables.durations,
      chart: ({ providers }) =>
        chart(
          "minutes",
          ["Median", "Nine in ten within"],
          providers.filter((row) => row.medianMs !== null),
          (row) => [row.provider, minutes(row.medianMs), minutes(row.ninetiethPercentileMs)],
        ),
    },
  ],
  "Best quote": [
    {
      table: tables.choicesByOperator,
      chart: ({ choicesByOperator: rows }) =>
        chart("orders", ["With a choice", "Best not taken"], rows, (row) => [
          row.operator,
          row.compared,
          row.passedOver,
        ]),
    },
    { table: tables.shortfalls },
    { table: tables.passedOver, linksOrders: true },
  ],
};

export interface AssetView {
  assets: Asset[];
  asset: Asset | undefined;
  unit: string;
  report: PeriodReport;
}

/** The report as a figure shows it: narrowed to the wanted asset, or else to the one with the most orders. */
export function narrow(report: PeriodReport, { perAsset }: Figure, wanted: Asset | undefined): AssetView {
  if (!perAsset) return { assets: [], asset: undefined, unit: "", report };
  const rows: { asset: Asset }[] = report[perAsset];
  const assets = [...new Set(rows.map((row) => row.asset))].sort();
  const busiest = report.volumeByAsset
    .toSorted((one, other) => other.orders - one.orders)
    .map((row) => row.asset);
  const asset = [wanted, ...busiest, ...assets].find((each) => each && assets.includes(each));
  const narrowed = { ...report, [perAsset]: rows.filter((row) => row.asset === asset) };
  return { assets, asset, unit: asset ? assetFacts(asset).unit : "", report: narrowed };
}
