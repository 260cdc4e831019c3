import { Anchor, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { MarketAsset } from "../../../../shared/back-office/markets.ts";
import type { Instant } from "../../../../shared/time.ts";
import { Figure } from "../../../components/Figure.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { PanelProblem } from "../../../components/Panel.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Age } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import classes from "./AssetPage.module.css";
import {
  Allocations,
  Details,
  Information,
  type Priced,
  PriceHistory,
  Sustainability,
} from "./AssetPanels.tsx";
import { CustomerPrices, Rates } from "./Rates.tsx";
import { MARKETS_ROUTE, refreshCatalogue, useMarkets } from "./store.ts";

function Quotation({
  asset,
  currency,
  at,
}: {
  asset: MarketAsset;
  currency: string;
  at: Instant;
}): ReactNode {
  return (
    <Group gap="md" align="baseline">
      <Text fz={24} component="div">
        <Figure value={asset.price} asset={currency} decimals={2} />
      </Text>
      <span>
        <Figure value={asset.dayChange} decimals={2} percent change /> in a day
      </span>
      <Text size="xs" c="dimmed">
        Read <Age since={at} />
      </Text>
    </Group>
  );
}

function AssetView({ priced }: { priced: Priced }): ReactNode {
  const { data, problem, reload } = useCall("markets.asset", priced);
  const kept = useMarkets((store) => store.catalogue?.read);
  const summary = data?.read?.value;
  // The catalogue's line stands in while the provider is slow or away.
  const asset = summary ?? kept?.value.assets.find(({ id }) => id === priced.id);
  const at = data?.read?.at ?? kept?.at;
  return (
    <div className={classes.page}>
      <Stack gap="xs">
        <Group gap="xs">
          <Anchor component={Link} href={MARKETS_ROUTE} c="dimmed" size="lg">
            Markets
          </Anchor>
          <Text c="dimmed" aria-hidden>
            /
          </Text>
          <Title order={2}>{asset ? [asset.symbol, asset.name].filter(Boolean).join(" · ") : "Asset"}</Title>
          {asset && <Tag tone="info">{asset.group}</Tag>}
          {asset?.tags.map((tag) => (
            <Tag key={tag}>{tag}</Tag>
          ))}
          {asset?.canBuy === false && <Tag tone="warning">Cannot be bought</Tag>}
          {asset?.canSell === false && <Tag tone="warning">Cannot be sold</Tag>}
        </Group>
        {asset && at && <Quotation asset={asset} currency={priced.currency} at={at} />}
        <PanelProblem problem={problem ?? data?.problem} rawReply={data?.rawReply} onRetry={reload} />
      </Stack>
      <div className={classes.columns}>
        <Stack gap="lg">
          <PriceHistory priced={priced} />
          {summary?.isIndex && <Allocations priced={priced} />}
          <Information priced={priced} />
          <Rates priced={priced} symbol={asset?.symbol ?? "unit"} />
        </Stack>
        <Stack gap="lg">
          <Details priced={priced} />
          <CustomerPrices priced={priced} />
          <Sustainability priced={priced} />
        </Stack>
      </div>
    </div>
  );
}

export default function AssetPage({ connection, id }: { connection: string; id: string }): ReactNode {
  const catalogue = useMarkets((store) => (store.connection === connection ? store.catalogue : null));
  if (catalogue?.read)
    return <AssetView priced={{ connection, id, currency: catalogue.read.value.currency }} />;
  return (
    <div className={classes.page}>
      {catalogue ? (
        <PanelProblem
          problem={catalogue.problem}
          rawReply={catalogue.rawReply}
          onRetry={() => refreshCatalogue(connection)}
        />
      ) : (
        <Loading label="Reading the catalogue" />
      )}
    </div>
  );
}
