import { Button, Stack, Table, Text } from "@mantine/core";
import { BadgeCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import {
  describePercent,
  GROUNDS,
  type Ownership,
  ownershipFindings,
} from "../../../../shared/customers/ownership.ts";
import { Notice } from "../../../components/Notice.tsx";
import { Tag } from "../../../components/Tag.tsx";
import classes from "./Ownership.module.css";

const ROWS_AT_A_TIME = 50;

/** Every person with their share and the reason, and what is still unexplained. */
export function Owners({ ownership }: { ownership: Ownership }): ReactNode {
  const { owners } = ownership;
  const [shownRows, setShownRows] = useState(ROWS_AT_A_TIME);
  return (
    <Stack gap="xs">
      {owners.length > 0 && (
        <Table aria-label="Owners" verticalSpacing={6}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w="20%">Person</Table.Th>
              <Table.Th ta="right">Share</Table.Th>
              <Table.Th pl="lg">Beneficial</Table.Th>
              <Table.Th>Why</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {owners.slice(0, shownRows).map(({ partyId, name, percent, grounds: [ground], reason }) => (
              <Table.Tr key={partyId}>
                <Table.Td fw={500}>{name}</Table.Td>
                <Table.Td className={classes.figure} title={`${percent}%`}>
                  {describePercent(percent)}
                </Table.Td>
                <Table.Td pl="lg">
                  {ground ? (
                    <Tag tone="good" icon={BadgeCheck}>
                      {GROUNDS[ground]}
                    </Tag>
                  ) : (
                    <Text c="dimmed">No</Text>
                  )}
                </Table.Td>
                <Table.Td c="dimmed">{reason}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
      {owners.length > shownRows && (
        <Button variant="subtle" size="xs" onClick={() => setShownRows(shownRows + ROWS_AT_A_TIME)}>
          Show more of the {owners.length}
        </Button>
      )}
      {ownershipFindings(ownership).map((finding) => (
        <Notice key={finding} tone="warning">
          {finding}
        </Notice>
      ))}
    </Stack>
  );
}
