import { Anchor, Group, Table, UnstyledButton } from "@mantine/core";
import {
  ArrowLeftRight,
  Building2,
  CircleHelp,
  Coins,
  type LucideIcon,
  Percent,
  Repeat,
  Send,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Activity, ActivityKind } from "../../../../shared/back-office/activity.ts";
import { Figure } from "../../../components/Figure.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Time } from "../../../components/Time.tsx";
import classes from "./Account.module.css";

const ICONS: Readonly<Record<ActivityKind, LucideIcon>> = {
  trade: ArrowLeftRight,
  swap: Repeat,
  transfer: Send,
  corporate_action: Building2,
  crypto_action: Coins,
  operation: Percent,
  other: CircleHelp,
};

export function Movements({ movements }: Pick<Activity, "movements">): ReactNode {
  return movements.map(({ asset, amount, isSigned }) => (
    <div key={`${asset} ${amount}`}>
      <Figure value={amount} asset={asset} change={isSigned} />
    </div>
  ));
}

export function OrderLink({ id }: { id: string }): ReactNode {
  return (
    <Anchor className={classes.aboveOpener} href={`#/orders/${id}`}>
      {id}
    </Anchor>
  );
}

interface ActivityTableProps {
  entries: readonly Activity[];
  onOpen?(entry: Activity): void;
}

export function ActivityTable({ entries, onOpen }: ActivityTableProps): ReactNode {
  return (
    <Table highlightOnHover={Boolean(onOpen)}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>What</Table.Th>
          <Table.Th>When</Table.Th>
          <Table.Th className={classes.figure}>Assets</Table.Th>
          <Table.Th className={classes.figure}>Money</Table.Th>
          <Table.Th className={classes.figure}>Order</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {entries.map((entry) => {
          const { id, kind, title, status, at, cash, orderId } = entry;
          const Icon = ICONS[kind];
          return (
            <Table.Tr key={`${id} ${title}`} className={classes.row}>
              <Table.Td>
                <Group gap="xs" wrap="nowrap">
                  <Icon size={14} color="var(--text-dimmed)" />
                  {onOpen ? (
                    <UnstyledButton className={classes.opener} onClick={() => onOpen(entry)}>
                      {title}
                    </UnstyledButton>
                  ) : (
                    title
                  )}
                  {status && <Tag tone="warning">{status}</Tag>}
                </Group>
              </Table.Td>
              <Table.Td c="dimmed">{at ? <Time at={at} /> : "Not given"}</Table.Td>
              <Table.Td className={classes.figure}>
                <Movements {...entry} />
              </Table.Td>
              <Table.Td className={classes.figure}>
                {cash && <Figure value={cash.amount} asset={cash.asset} decimals={2} />}
              </Table.Td>
              <Table.Td className={classes.figure}>{orderId && <OrderLink id={orderId} />}</Table.Td>
            </Table.Tr>
          );
        })}
      </Table.Tbody>
    </Table>
  );
}
