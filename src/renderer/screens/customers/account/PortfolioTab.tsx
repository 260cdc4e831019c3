import { Group, NativeSelect, Progress, SegmentedControl, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { PerformancePeriod } from "../../../../shared/back-office/portfolio.ts";
import { Figure } from "../../../components/Figure.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { ValueChart } from "../../../components/ValueChart.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { createDeskStore } from "../../../desk/workspace.ts";
import type { AccountTabProps } from "../../back-office/account-tab.tsx";
import classes from "./Account.module.css";
import { Gain, Holdings } from "./Holdings.tsx";
import { afterOrdersOf, type Valued } from "./reading.ts";

const PERIODS: { value: PerformancePeriod; label: string }[] = [
  { value: "day", label: "Day" },
  { value: "week", label: "Week" },
  { value: "month", label: "Month" },
  { value: "half_year", label: "6 months" },
  { value: "year", label: "Year" },
  { value: "all", label: "All" },
];

/** One choice for every customer. */
const useCurrency = createDeskStore(() => ({ chosen: "EUR" }));

function Performance({ valued }: { valued: Valued }): ReactNode {
  const [period, setPeriod] = useState<PerformancePeriod>("month");
  const loaded = useCall(
    "portfolio.performance",
    { ...valued, period },
    { ...afterOrdersOf(valued), keepPrevious: true },
  );
  const periods = (
    <SegmentedControl size="xs" aria-label="Period" data={PERIODS} value={period} onChange={setPeriod} />
  );
  return (
    <Panel title="Performance" loaded={loaded} actions={periods}>
      {({ points, ...gain }) => (
        <Stack gap="xs" aria-busy={loaded.loading} opacity={loaded.loading ? 0.5 : 1}>
          <Group gap="xs">
            <Text c="dimmed">Gain in this period</Text>
            <Gain {...gain} currency={valued.currency} />
          </Group>
          {points.length > 1 ? (
            <ValueChart label="The portfolio's value over time" points={points} asset={valued.currency} />
          ) : (
            <Text c="dimmed">There are too few values in this period to draw.</Text>
          )}
        </Stack>
      )}
    </Panel>
  );
}

function Composition({ valued }: { valued: Valued }): ReactNode {
  const loaded = useCall("portfolio.composition", valued, afterOrdersOf(valued));
  return (
    <Panel title="By group" loaded={loaded}>
      {({ total, groups }) => (
        <>
          <div>
            <Text c="dimmed">Total value</Text>
            <div className={classes.headline}>
              <Figure value={total} asset={valued.currency} decimals={2} />
            </div>
          </div>
          {groups.map(({ group, value, percent }) => (
            <div key={group}>
              <Group gap="xs" wrap="nowrap" mb={4}>
                <Text flex={1}>{group}</Text>
                <Figure value={value} asset={valued.currency} decimals={2} />
                <Text c="dimmed" w={48} ta="right">
                  <Figure value={percent} percent decimals={1} />
                </Text>
              </Group>
              {percent !== null && (
                <Progress size={4} value={Number(percent)} aria-label={`Share of ${group}`} />
              )}
            </div>
          ))}
        </>
      )}
    </Panel>
  );
}

export default function PortfolioTab({ account }: AccountTabProps): ReactNode {
  const chosen = useCurrency((store) => store.chosen);
  const currencies = useCall("portfolio.currencies", { connection: account.connection }).data?.currencies ?? [
    chosen,
  ];
  const currency = currencies.includes(chosen) ? chosen : (currencies[0] ?? chosen);
  const valued = { ...account, currency };
  return (
    <>
      <Group justify="space-between">
        <Text c="dimmed">What {account.connection} keeps for this customer.</Text>
        <Group gap="xs" component="label">
          <Text span c="dimmed">
            Currency
          </Text>
          <NativeSelect
            size="xs"
            data={currencies}
            value={currency}
            onChange={({ target }) => useCurrency.setState({ chosen: target.value })}
          />
        </Group>
      </Group>
      {/* The key keeps figures in one currency from showing under the name of the next. */}
      <div key={currency} className={classes.columns}>
        <Performance valued={valued} />
        <Composition valued={valued} />
      </div>
      <Holdings valued={valued} />
    </>
  );
}
