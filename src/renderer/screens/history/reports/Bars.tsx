import { Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, Legend, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { formatAmount } from "../../../../shared/money.ts";
import classes from "../History.module.css";

export interface Chart {
  /** What the heights measure. */
  unit: string;
  series: string[];
  /** Exact values, one for each series. They become floating point only to be drawn. */
  bars: { label: string; values: string[] }[];
}
type ChartBar = Chart["bars"][number];

const SCALE = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
const AXIS = { tick: { fill: "var(--text-dimmed)" }, tickLine: false, axisLine: false };

function Values({ bar, series, unit }: Chart & { bar: ChartBar }): ReactNode {
  return (
    <Paper withBorder shadow="sm" p="xs">
      <Text fw={600}>{bar.label}</Text>
      {series.map((name, index) => (
        <Text key={name}>
          {name}: {formatAmount(bar.values[index] ?? "0")} {unit}
        </Text>
      ))}
    </Paper>
  );
}

export default function Bars({ title, chart }: { title: string; chart: Chart }): ReactNode {
  const { series, bars, unit } = chart;
  const drawn = [...series.entries()].filter(
    ([index]) => index === 0 || bars.some(({ values }) => values[index] !== "0"),
  );
  return (
    <div
      role="img"
      aria-label={`${title}, in ${unit}. The table below has the figures.`}
      className={classes.chart}
    >
      <BarChart responsive width="100%" height={220} data={bars} accessibilityLayer={false} barGap={0}>
        <CartesianGrid vertical={false} stroke="var(--line)" />
        <XAxis {...AXIS} dataKey="label" minTickGap={16} />
        <YAxis
          {...AXIS}
          width={64}
          niceTicks="snap125"
          allowDecimals={unit !== "orders"}
          tickFormatter={(value: number) => SCALE.format(value)}
          label={{
            value: unit,
            angle: -90,
            position: "insideLeft",
            fill: "var(--text-dimmed)",
            textAnchor: "middle",
          }}
        />
        <ReferenceLine y={0} ifOverflow="extendDomain" stroke="var(--text-dimmed)" />
        <Tooltip
          isAnimationActive={false}
          cursor={{ fill: "var(--surface-hover)" }}
          content={({ payload }) => payload[0] && <Values {...chart} bar={payload[0].payload} />}
        />
        {series.length > 1 && (
          <Legend
            itemSorter={null}
            iconType="square"
            iconSize={9}
            formatter={(name) => (
              <Text span inherit c="var(--text)">
                {name}
              </Text>
            )}
          />
        )}
        {drawn.map(([index, name]) => (
          <Bar
            key={name}
            name={name}
            dataKey={(bar: ChartBar) => Number(bar.values[index])}
            fill={`var(--series-${index + 1})`}
            maxBarSize={40}
            isAnimationActive={false}
          />
        ))}
      </BarChart>
    </div>
  );
}
