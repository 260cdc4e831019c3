import { Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { DeliveryRecord, WebhookState } from "../../../../shared/webhooks.ts";
import { Tag } from "../../../components/Tag.tsx";
import { Time } from "../../../components/Time.tsx";
import type { Tone } from "../../../theme.ts";

const OUTCOMES: Record<DeliveryRecord["outcome"], readonly [string, Tone]> = {
  accepted: ["Accepted", "good"],
  repeated: ["Repeated", "neutral"],
  unverified: ["Not verified", "danger"],
  unreadable: ["Unreadable", "warning"],
  too_large: ["Too large", "warning"],
  too_slow: ["Too slow", "warning"],
  misdirected: ["Wrong URL", "warning"],
  failed: ["Not saved", "danger"],
};

export function Deliveries({ deliveries }: Pick<WebhookState, "deliveries">): ReactNode {
  if (deliveries.length === 0) return <Text c="dimmed">None yet.</Text>;
  return (
    <Table>
      <Table.Thead>
        <Table.Tr>
          {["Time", "Connection", "Outcome", "What happened"].map((heading) => (
            <Table.Th key={heading}>{heading}</Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {deliveries.map(({ serial, at, connection, outcome, message }) => (
          <Table.Tr key={serial}>
            <Table.Td>
              <Time at={at} seconds />
            </Table.Td>
            <Table.Td>{connection ?? "None"}</Table.Td>
            <Table.Td>
              <Tag tone={OUTCOMES[outcome][1]}>{OUTCOMES[outcome][0]}</Tag>
            </Table.Td>
            <Table.Td style={{ overflowWrap: "anywhere" }}>{message}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
