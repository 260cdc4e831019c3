import { Button } from "@mantine/core";
import { SearchX } from "lucide-react";
import { memo, type ReactNode, useDeferredValue, useMemo } from "react";
import { Link } from "wouter";
import type { MarketAsset } from "../../../../shared/back-office/markets.ts";
import { Empty } from "../../../components/Empty.tsx";
import { Figure } from "../../../components/Figure.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { PanelProblem } from "../../../components/Panel.tsx";
import { useListKeys } from "../../../desk/use-list-keys.ts";
import classes from "../LongList.module.css";
import { LongList } from "../LongList.tsx";
import { CatalogueBar } from "./CatalogueBar.tsx";
import { filterCatalogue, indexCatalogue, NO_FILTER, type Order } from "./filter.ts";
import { changeFilter, MARKETS_ROUTE, refreshCatalogue, useMarkets } from "./store.ts";

/** Largest first, then smallest first, then as it was. */
function SortedBy({ by, width, children }: { by: Order["by"]; width: number; children: string }): ReactNode {
  const descending = useMarkets(({ order }) => (order?.by === by ? order.descending : null));
  const next = descending === false ? null : { by, descending: descending === null };
  const [sort, arrow] = descending ? (["descending", "↓ "] as const) : (["ascending", "↑ "] as const);
  return (
    <th data-figure style={{ width }} aria-sort={descending === null ? undefined : sort}>
      <button type="button" onClick={() => useMarkets.setState({ order: next, selectedId: null })}>
        {descending !== null && <span aria-hidden>{arrow}</span>}
        {children}
      </button>
    </th>
  );
}

const Row = memo(function Row(props: { asset: MarketAsset; rowIndex: number; selected: boolean }): ReactNode {
  const { id, symbol, name, group, tags, price, dayChange, weekChange, yearChange, marketCap } = props.asset;
  return (
    <tr aria-rowindex={props.rowIndex} aria-current={props.selected || undefined}>
      <td>
        <Link
          href={`${MARKETS_ROUTE}/${encodeURIComponent(id)}`}
          onClick={() => useMarkets.setState({ selectedId: id })}
        >
          {symbol} <span className={classes.dimmed}>{name}</span>
        </Link>
      </td>
      <td>{group}</td>
      <td className={classes.dimmed}>{tags.join(", ")}</td>
      <td data-figure>
        <Figure value={price} decimals={2} />
      </td>
      <td data-figure>
        <Figure value={dayChange} decimals={2} percent change />
      </td>
      <td data-figure>
        <Figure value={weekChange} decimals={2} percent change />
      </td>
      <td data-figure>
        <Figure value={yearChange} decimals={2} percent change />
      </td>
      <td data-figure>
        <Figure value={marketCap} />
      </td>
    </tr>
  );
});

const Assets = memo(function Assets({
  assets,
  currency,
}: {
  assets: MarketAsset[];
  currency: string;
}): ReactNode {
  const selectedId = useMarkets((store) => store.selectedId);
  const ids = useMemo(() => assets.map(({ id }) => id), [assets]);
  useListKeys(MARKETS_ROUTE, ids, selectedId, (id) => useMarkets.setState({ selectedId: id }));
  const selected = selectedId === null ? undefined : assets[ids.indexOf(selectedId)];
  const head = (
    <>
      <th>Asset</th>
      <th style={{ width: 130 }}>Group</th>
      <th style={{ width: "13%" }}>Tags</th>
      <SortedBy by="price" width={120}>{`Price, ${currency}`}</SortedBy>
      <SortedBy by="dayChange" width={88}>
        Day
      </SortedBy>
      <SortedBy by="weekChange" width={88}>
        Week
      </SortedBy>
      <SortedBy by="yearChange" width={88}>
        Year
      </SortedBy>
      <SortedBy by="marketCap" width={180}>{`Market cap, ${currency}`}</SortedBy>
    </>
  );
  return (
    <LongList label="Assets" head={head} rows={assets} selected={selected}>
      {(asset, rowIndex) => (
        <Row key={rowIndex} asset={asset} rowIndex={rowIndex} selected={asset === selected} />
      )}
    </LongList>
  );
});

export function Catalogue({ connection }: { connection: string }): ReactNode {
  const catalogue = useMarkets((store) => (store.connection === connection ? store.catalogue : null));
  const order = useMarkets((store) => store.order);
  // A key shows in the box first, and the list follows in slices.
  const filter = useDeferredValue(useMarkets((store) => store.filter));
  const value = catalogue?.read?.value;
  const entries = useMemo(() => indexCatalogue(value?.assets ?? [], order), [value, order]);
  const assets = useMemo(() => filterCatalogue(entries, filter, order !== null), [entries, filter, order]);
  const clear = (
    <Button variant="default" onClick={() => changeFilter(NO_FILTER)}>
      Clear the filters
    </Button>
  );
  const nothing =
    entries.length === 0 ? (
      <Empty title="No assets">{connection} has enabled none for this desk.</Empty>
    ) : (
      <Empty icon={SearchX} title="No asset matches" action={clear} />
    );
  return (
    <>
      <div className={classes.bar}>
        <CatalogueBar connection={connection} shown={assets.length} />
        <PanelProblem
          problem={catalogue?.problem}
          rawReply={catalogue?.rawReply}
          onRetry={() => refreshCatalogue(connection)}
        />
      </div>
      {!catalogue && <Loading label="Reading the catalogue" />}
      {value && (assets.length > 0 ? <Assets assets={assets} currency={value.currency} /> : nothing)}
    </>
  );
}
