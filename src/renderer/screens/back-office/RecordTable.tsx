import { Anchor, Button, Table, Text, VisuallyHidden } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { OfOrder, ProviderRecord } from "../../../shared/back-office/records.ts";
import type { CallName } from "../../../shared/contract/index.ts";
import { Figure } from "../../components/Figure.tsx";
import { May } from "../../components/May.tsx";
import { Money } from "../../components/Money.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Time } from "../../components/Time.tsx";

const ROWS_AT_ONCE = 50;

export interface Column<Row> {
  title: string;
  /** Figures and buttons stand on the right. A column of buttons shows no title. */
  holds?: "figures" | "buttons";
  cell(row: Row): ReactNode;
}

export const NOT_GIVEN = <Figure value={null} />;

export const WHEN: Column<ProviderRecord> = {
  title: "When",
  cell: ({ at }) => (at ? <Time at={at} /> : NOT_GIVEN),
};

export const AMOUNT: Column<ProviderRecord> = {
  title: "Amount",
  holds: "figures",
  cell: ({ asset, amount }) =>
    asset && amount ? <Money money={{ asset, amount }} /> : <Figure value={amount} />,
};

export const STATUS: Column<ProviderRecord> = {
  title: "Status",
  cell: ({ status, providerStatus }) =>
    status ? <StatusBadge status={status} /> : providerStatus ? <Tag>{providerStatus}</Tag> : NOT_GIVEN,
};

export const ORDER: Column<OfOrder<ProviderRecord>> = {
  title: "Order",
  cell: ({ orderId }) =>
    orderId && (
      <Anchor component={Link} href={`/orders/${orderId}`} style={{ whiteSpace: "nowrap" }}>
        {orderId}
      </Anchor>
    ),
};

/** For a panel with nothing to list. */
export function NoRows({ children }: { children: ReactNode }): ReactNode {
  return <Text c="dimmed">{children}</Text>;
}

export function RowButton({
  needs,
  label,
  onPress,
}: {
  needs: CallName;
  label: string;
  onPress(): void;
}): ReactNode {
  return (
    <May call={needs}>
      <Button size="compact-sm" variant="default" flex="none" onClick={() => onPress()}>
        {label}
      </Button>
    </May>
  );
}

interface RecordTableProps<Row> {
  label: string;
  rows: readonly Row[];
  columns: readonly Column<Row>[];
}

export function RecordTable<Row extends { id: string }>({
  label,
  rows,
  columns,
}: RecordTableProps<Row>): ReactNode {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  return (
    <>
      <Table aria-label={label} verticalSpacing={6} horizontalSpacing={12}>
        <Table.Thead>
          <Table.Tr>
            {columns.map(({ title, holds }) => (
              <Table.Th key={title} ta={holds && "right"} pos="relative">
                {holds === "buttons" ? <VisuallyHidden>{title}</VisuallyHidden> : title}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.slice(0, shown).map((row) => (
            <Table.Tr key={row.id}>
              {columns.map(({ title, holds, cell }) => (
                <Table.Td key={title} ta={holds && "right"}>
                  {cell(row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {rows.length > shown && (
        <Button size="xs" variant="default" w="fit-content" onClick={() => setShown(shown + ROWS_AT_ONCE)}>
          Show more of {rows.length.toLocaleString("en")}
        </Button>
      )}
    </>
  );
}
