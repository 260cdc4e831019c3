import { Progress, SegmentedControl, Text } from "@mantine/core";
import { Fragment, type ReactNode, useState } from "react";
import type { AssetFact, HistoryPeriod } from "../../../../shared/back-office/markets.ts";
import type { CallInput } from "../../../../shared/contract/index.ts";
import { FactList } from "../../../components/FactList.tsx";
import { Figure } from "../../../components/Figure.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { ValueChart } from "../../../components/ValueChart.tsx";
import { useCall } from "../../../desk/use-call.ts";
import classes from "./AssetPage.module.css";

export type Priced = CallInput<"markets.asset">;
type Props = { priced: Priced };

const PERIODS: { value: HistoryPeriod; label: string }[] = [
  { value: "day", label: "Day" },
  { value: "week", label: "Week" },
  { value: "month", label: "Month" },
  { value: "half_year", label: "6 months" },
  { value: "year", label: "Year" },
  { value: "five_years", label: "5 years" },
];

const none = (what: string) => <Text c="dimmed">The provider has no {what} for this asset.</Text>;

export function PriceHistory({ priced }: Props): ReactNode {
  const [period, setPeriod] = useState<HistoryPeriod>("month");
  const loaded = useCall("markets.history", { ...priced, period }, { keepPrevious: true });
  const periods = (
    <SegmentedControl size="xs" aria-label="Period" data={PERIODS} value={period} onChange={setPeriod} />
  );
  return (
    <Panel title="Price" loaded={loaded} actions={periods} empty={none("prices in that period")}>
      {(points) => (
        <div aria-busy={loaded.loading} style={{ opacity: loaded.loading ? 0.4 : 1 }}>
          <ValueChart
            label={`Price in ${priced.currency}, from ${points[0]?.price} to ${points.at(-1)?.price}`}
            points={points.map(({ at, price }) => ({ at, value: price }))}
            asset={priced.currency}
          />
        </div>
      )}
    </Panel>
  );
}

function Facts({ facts, currency }: { facts: AssetFact[]; currency: string }): ReactNode {
  const shown = ({ kind, value }: AssetFact) =>
    kind === "text" ? (
      value
    ) : (
      <Figure value={value} asset={kind === "money" ? currency : null} percent={kind === "percent"} />
    );
  return <FactList labelWidth={180} facts={facts.map((fact) => [fact.label, shown(fact)])} />;
}

export function Details({ priced }: Props): ReactNode {
  return (
    <Panel title="Details" loaded={useCall("markets.details", priced)} empty={none("details")}>
      {(facts) => <Facts facts={facts} currency={priced.currency} />}
    </Panel>
  );
}

export function Sustainability({ priced }: Props): ReactNode {
  return (
    <Panel title="ESG data" loaded={useCall("markets.sustainability", priced)} empty={none("ESG data")}>
      {(facts) => <Facts facts={facts} currency={priced.currency} />}
    </Panel>
  );
}

export function Information({ priced }: Props): ReactNode {
  return (
    <Panel title="About" loaded={useCall("markets.information", priced)} empty={none("description")}>
      {({ description, maintenance }) => (
        <>
          {maintenance && (
            <Notice tone="warning" title="Under maintenance">
              {maintenance}
            </Notice>
          )}
          <Text style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>{description}</Text>
        </>
      )}
    </Panel>
  );
}

export function Allocations({ priced }: Props): ReactNode {
  return (
    <Panel title="In this index" loaded={useCall("markets.allocations", priced)} empty={none("allocations")}>
      {(parts) => (
        <div className={classes.parts}>
          {parts.map(({ symbol, name, percent }) => (
            <Fragment key={symbol}>
              <Text truncate>
                {symbol}{" "}
                <Text span c="dimmed">
                  {name}
                </Text>
              </Text>
              <Progress size="sm" value={Number(percent)} aria-hidden />
              <Text ta="right">
                <Figure value={percent} decimals={2} percent />
              </Text>
            </Fragment>
          ))}
        </div>
      )}
    </Panel>
  );
}
