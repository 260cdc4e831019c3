import { Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import type { Money as MoneyValue } from "../../../shared/money.ts";
import type { Order } from "../../../shared/orders.ts";
import { Money } from "../../components/Money.tsx";
import { Section } from "../../components/Section.tsx";

function Line({
  label,
  quoted,
  actual,
}: {
  label: string;
  quoted?: MoneyValue;
  actual: MoneyValue;
}): ReactNode {
  return (
    <Table.Tr>
      <Table.Td pl={0}>{label}</Table.Td>
      <Table.Td>{quoted && <Money money={quoted} network="none" block />}</Table.Td>
      <Table.Td pr={0}>
        <Money money={actual} network="none" block />
      </Table.Td>
    </Table.Tr>
  );
}

export function Amounts({ order }: { order: Order }): ReactNode {
  const { quoted, send, receive, fees } = order;
  // Until the provider has named the order, there is only the quote, which the comparison shows.
  if (order.providerOrderId === null || (!quoted && fees.length === 0)) return null;
  const { oneSided } = ORDER_KINDS[order.kind];
  const isAllInHeadline = [receive, quoted?.send].every((money) => money?.amount === send.amount);
  if (oneSided && fees.length === 0 && isAllInHeadline) return null;
  return (
    <Section
      title="Amounts and fees"
      actions={
        fees.length > 0 && (
          <Text c="dimmed" size="xs">
            Fees are already counted in the amounts
          </Text>
        )
      }
    >
      <Table mt={-8} verticalSpacing={5}>
        <Table.Thead>
          <Table.Tr>
            <Table.Td />
            {quoted ? <Table.Th ta="right">Quoted</Table.Th> : <Table.Td />}
            <Table.Th ta="right" pr={0}>
              {order.status === "completed" ? "Final" : "Now"}
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          <Line label={oneSided ? "Amount" : "Send"} quoted={quoted?.send} actual={send} />
          {(!oneSided || receive.amount !== send.amount) && (
            <Line label={oneSided ? "After fees" : "Receive"} quoted={quoted?.receive} actual={receive} />
          )}
          {fees.map((fee) => (
            <Line key={fee.kind + fee.label + fee.asset} label={fee.label} actual={fee} />
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
}
