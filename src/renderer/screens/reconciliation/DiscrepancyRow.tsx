import { Anchor, Button, Table, Text } from "@mantine/core";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { TakenOver } from "../../../shared/contract/reconciliation.ts";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import { type Discrepancy, VERDICT_LABELS } from "../../../shared/reconciliation.ts";
import { Money } from "../../components/Money.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Time } from "../../components/Time.tsx";

export const REMEDIES = {
  adopt: { verb: "Adopt", done: "Adopted" },
  refresh: { verb: "Refresh", done: "Refreshed" },
} as const;

interface DiscrepancyRowProps {
  discrepancy: Discrepancy;
  result: TakenOver | undefined;
  busy: boolean;
  onRemedy(): void;
}

export function DiscrepancyRow({ discrepancy, result, busy, onRemedy }: DiscrepancyRowProps): ReactNode {
  const { verdict, providerOrderId, kind, customer, createdAt, status, send, receive, remarks } = discrepancy;
  const orderId = result?.orderId ?? discrepancy.orderId;
  const remedy = discrepancy.remedy && REMEDIES[discrepancy.remedy];
  const isSettled = result?.problem === null;
  const about = kind && ORDER_KINDS[kind];
  return (
    <Table.Tr style={{ verticalAlign: "top" }}>
      <Table.Td pl={0}>
        {isSettled ? (
          <Tag tone="good" icon={Check}>
            {remedy?.done}
          </Tag>
        ) : (
          <Tag tone={remedy ? "warning" : "danger"}>{VERDICT_LABELS[verdict]}</Tag>
        )}
      </Table.Td>
      <Table.Td style={{ overflowWrap: "anywhere" }}>
        <Text fw={500}>{[about?.label, customer?.name].filter(Boolean).join(" for ")}</Text>
        <Text size="xs" c="dimmed">
          {createdAt && <Time at={createdAt} />} {providerOrderId && `· ${providerOrderId}`}
        </Text>
        {!result && remarks.map((remark) => <Text key={remark}>{remark}</Text>)}
        {result?.problem && <Text c="red">{result.problem.message}</Text>}
      </Table.Td>
      <Table.Td>{status ? <StatusBadge status={status} /> : discrepancy.providerStatus}</Table.Td>
      <Table.Td>{send && <Money money={send} network="none" block />}</Table.Td>
      <Table.Td>{receive && !about?.oneSided && <Money money={receive} network="none" block />}</Table.Td>
      <Table.Td pr={0} ta="right" style={{ whiteSpace: "nowrap" }}>
        {orderId && (
          <Anchor component={Link} href={`/orders/${orderId}`} aria-label={`Open order ${orderId}`}>
            Open
          </Anchor>
        )}
        {remedy && !isSettled && (
          <Button
            size="compact-xs"
            variant="default"
            ml="sm"
            aria-label={`${remedy.verb} ${providerOrderId}`}
            disabled={busy}
            onClick={onRemedy}
          >
            {remedy.verb}
          </Button>
        )}
      </Table.Td>
    </Table.Tr>
  );
}
