import { Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Area, AreaChart, CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import type { Asset } from "../../shared/assets.ts";
import type { Amount } from "../../shared/money.ts";
import { DAY_MS, type Instant } from "../../shared/time.ts";
import { Figure } from "./Figure.tsx";
import { Time } from "./Time.tsx";

const TICK = { fill: "var(--text-dimmed)", fontSize: 11 };
const AXIS = { tick: TICK, tickLine: false, axisLine: false };
const SCALE = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });

interface ValueChartProps {
  /** What the line shows, for those who cannot see it. */
  label: string;
  /** Oldest first. */
  points: ReadonlyArray<{ at: Instant; value: Amount }>;
  asset: Asset;
}

function tickFormat(spanMs: number): Intl.DateTimeFormatOptions {
  if (spanMs < 2 * DAY_MS) return { hour: "2-digit", minute: "2-digit" };
  return spanMs < 200 * DAY_MS ? { day: "numeric", month: "short" } : { month: "short", year: "numeric" };
}

/** A value over time. Numbers only place the line: the figure under the pointer is the exact one. */
export function ValueChart({ label, points, asset }: ValueChartProps): ReactNode {
  const data = points.map((point) => ({ ...point, x: Date.parse(point.at), y: Number(point.value) }));
  const ticks = new Intl.DateTimeFormat("en-GB", tickFormat((data.at(-1)?.x ?? 0) - (data[0]?.x ?? 0)));
  function describe(atMs: unknown): ReactNode {
    const point = data.find(({ x }) => x === atMs);
    return (
      point && (
        <Paper withBorder shadow="sm" px="xs" py={6} role="status">
          <Figure value={point.value} asset={asset} decimals={2} />
          <Text size="xs" c="dimmed">
            <Time at={point.at} />
          </Text>
        </Paper>
      )
    );
  }
  return (
    <AreaChart responsive width="100%" height={260} data={data} aria-label={label} margin={{ top: 8 }}>
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis
        {...AXIS}
        dataKey="x"
        type="number"
        scale="time"
        domain={["dataMin", "dataMax"]}
        minTickGap={64}
        tickFormatter={(atMs) => ticks.format(atMs)}
      />
      <YAxis
        {...AXIS}
        width={64}
        orientation="right"
        domain={["auto", "auto"]}
        tickFormatter={(value) => SCALE.format(value)}
      />
      <Tooltip
        isAnimationActive={false}
        cursor={{ stroke: "var(--text-dimmed)" }}
        content={({ label: atMs }) => describe(atMs)}
      />
      <Area
        dataKey="y"
        stroke="var(--accent)"
        strokeWidth={1.5}
        fill="var(--accent)"
        fillOpacity={0.08}
        isAnimationActive={false}
      />
    </AreaChart>
  );
}
