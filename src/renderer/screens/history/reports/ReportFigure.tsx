import { Anchor, Skeleton, Table, Text } from "@mantine/core";
import { lazy, type ReactNode, Suspense } from "react";
import { Link } from "wouter";
import { type Asset, describeAsset } from "../../../../shared/assets.ts";
import type { PeriodReport } from "../../../../shared/period-report.ts";
import type { ReportTable } from "../../../../shared/period-tables.ts";
import { Section } from "../../../components/Section.tsx";
import { Choice } from "../Choice.tsx";
import classes from "../History.module.css";
import { type Figure, narrow } from "./topics.ts";

const Bars = lazy(() => import("./Bars.tsx"));

function Figures({ table, linksOrders }: { table: ReportTable; linksOrders?: boolean }): ReactNode {
  const { title, columns, rows } = table;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be in reach of the keyboard
    <div className={classes.figures} tabIndex={0}>
      <Table stickyHeader verticalSpacing={5} aria-label={title}>
        <Table.Thead>
          <Table.Tr>
            {columns.map((column) => (
              <Table.Th key={column.title} ta={column.isFigure ? "right" : "left"}>
                {column.title}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((cells) => (
            <Table.Tr key={cells.join()}>
              {columns.map((column, index) => (
                <Table.Td key={column.title} ta={column.isFigure ? "right" : "left"}>
                  {linksOrders && index === 0 ? (
                    <Anchor component={Link} href={`/orders/${cells[0]}`} inherit>
                      {cells[0]}
                    </Anchor>
                  ) : (
                    cells[index]
                  )}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}

interface ReportFigureProps {
  figure: Figure;
  report: PeriodReport;
  wantedAsset: Asset | undefined;
  onAsset(asset: Asset | undefined): void;
}

/** A chart, and below it the exact figures that it is drawn from. */
export function ReportFigure({ figure, report: whole, wantedAsset, onAsset }: ReportFigureProps): ReactNode {
  const { report, assets, asset, unit } = narrow(whole, figure, wantedAsset);
  const table = figure.table(report);
  const chart = figure.chart?.(report, unit);
  const choice = asset && (
    <Choice
      aria-label={`Asset of ${table.title.toLowerCase()}`}
      w={160}
      clearable={false}
      options={assets}
      describe={describeAsset}
      value={asset}
      onChange={onAsset}
    />
  );
  return (
    <Section title={table.title} description={table.note} actions={choice}>
      {chart?.bars.some(({ values }) => values.some((value) => Number(value) !== 0)) && (
        <Suspense fallback={<Skeleton height={220} mb={8} />}>
          <Bars title={table.title} chart={chart} />
        </Suspense>
      )}
      {table.rows.length > 0 ? (
        <Figures table={table} linksOrders={figure.linksOrders} />
      ) : (
        <Text c="dimmed">None in this period.</Text>
      )}
    </Section>
  );
}
